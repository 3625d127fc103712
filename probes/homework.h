// The homework's two calls, and the steps that its probes have in common. Objects are numbered
// by slot; each has a drawn name and drawn contents.

#ifndef HOMEWORK_H
#define HOMEWORK_H

#include "probe.h"

#define ONE_GB 0x40000000
#define ANY 0x7FFFFFFF
#define SMALL 64
#define UNMAPPED ((void *)0x7FFF0000)
#define IN_KERNEL ((void *)0x80100000)

static inline int share_data(const char *name, void *addr, int size)
{
    return new_call(0, name, addr, size);
}
static inline int get_data(const char *name, void **addr)
{
    return new_call(1, name, addr, 0);
}
static inline const char *name_of(int slot)
{
    return drawn_name(slot, trying("short_names") ? 2 : 6);
}
static inline int content_of(int slot)
{
    return 1000 + 16 * (drawn(slot) % 180) + slot;
}

// A simple object is small and starts a page of its own, which the most kernels get right. For a
// kernel that does not, the rubric's `adapt` finds what to use in its place.
static inline int small_size(void)
{
    return trying("tiny_objects") ? (int)sizeof(int) : SMALL;
}

// Whether the kernel fails on simple objects, which then explains its failures on others.
static inline bool needs_other_objects(void)
{
    return trying("tiny_objects") || trying("page_objects") || trying("data_objects") ||
           trying("stack_objects");
}

static inline int simple_size(void)
{
    return trying("page_objects") ? PAGE : small_size();
}

static inline int *simple_place(int slot)
{
    // A page away from the names, or a kernel that shares the name's page would pass by luck.
    static char data[4 * PAGE] __attribute__((aligned(SMALL)));
    // So would one that maps only objects that fill the table, if they had the first one's frame.
    bool filling = slot > 0 && trying("nine_objects");
    if (trying("data_objects") || (filling && trying("stack_objects")))
        return (int *)(data + (filling ? 3 : 2) * PAGE + slot * SMALL);
    return (int *)(trying("stack_objects") ? stack_room() + slot * SMALL : new_pages(1));
}

static int objects_shared;

// Sets an object's first word and offers it under a name; returns what share_data did.
static inline int offer_as(const char *name, int slot, void *addr, int size)
{
    *(int *)addr = content_of(slot);
    mark_region(slot, name, addr, size);
    int result = share_data(name, addr, size);
    result = result < 0 && trying("any_result") ? 0 : result;
    objects_shared += result >= 0;
    return result;
}

static inline int offer_simple(const char *name, int slot)
{
    return offer_as(name, slot, simple_place(slot), simple_size());
}

// What it is about when a valid object is refused with this result.
static inline const char *refusal(int result)
{
    if (result == -2)
        return "matching capacity ?refusal";
    return objects_shared && result == -3 ? "capacity ?refusal" : "refusal ?capacity";
}

static inline void *share(int slot, void *addr, int size)
{
    int result = offer_as(name_of(slot), slot, addr, size);
    if (result < 0) {
        relying_on(refusal(result));
        set_up("share_data of a valid object", result, 0, ANY);
    }
    return addr;
}

static inline int *share_simple(int slot)
{
    return share(slot, simple_place(slot), simple_size());
}

// Shares simple objects until there are `most` or the kernel refuses one. Returns how many.
static inline int share_up_to(int most)
{
    int count = 1;
    share_simple(0);
    while (count < most && offer_simple(name_of(count), count) >= 0)
        count++;
    return count;
}

// Shares ten objects, `step` bytes apart. It settles for nine, because share_data.full charges
// for a table that is too short. Returns how many were accepted.
static inline int share_ten(char *first, int step)
{
    for (int slot = 0; slot < 9; slot++)
        share(slot, first + slot * step, small_size());
    return offer_as(name_of(9), 9, first + 9 * step, small_size()) < 0 ? 9 : 10;
}

// The probe has not tested what it asks unless the kernel takes this many objects.
static inline void need_objects(int accepted, int needed)
{
    if (accepted < needed) {
        relying_on("capacity");
        set_up("Objects that share_data accepted", accepted, needed, ANY);
    }
}

static inline void count_objects(void)
{
    int count = share_up_to(10);
    send(&count, sizeof count);
    park();
}

// How many objects a process can share, found in a child so that the caller's table stays empty.
static inline int capacity(void)
{
    int count;
    start_forked(count_objects);
    receive(&count, sizeof count);
    return count;
}

// For a kernel that counts on there being as many objects as dalle has.
static inline void fill_table(void)
{
    while (objects_shared > 0 && objects_shared < 9 && trying("nine_objects"))
        share_simple(objects_shared);
}
#define start_execed(child) (fill_table(), start_execed(child))

// A result that is none of the homework's codes is a missing return, wherever it is seen.
// Likewise, another code for bad arguments is one mistake, whichever argument is bad.
static inline void expect_code(const char *what, int actual, int expected)
{
    if (actual < -9 || actual > 10)
        testing("no_result");
    else if (expected == -1 && actual < -1)
        testing("bad_argument_code");
    expect(what, actual, expected);
}

// Where get_data stores. It lies low, so that a kernel that checks too long a range accepts it.
static inline void **answer(void)
{
    static void *stored;
    return &stored;
}

// For a kernel that maps a page only when it is first used.
static inline void touch(const void *address, int size)
{
    const volatile char *object = address;
    for (int at = 0; (unsigned)address >= ONE_GB && trying("touching") && at < size; at += 16)
        (void)object[at + 16 < size ? at : size - 1];
}

// What get_data returns, as it is.
static inline int ask_for(const char *name)
{
    *answer() = UNMAPPED;
    int result = get_data(name, answer());
    if (result <= 0 || !trying("address_returned"))
        return result;
    *answer() = (void *)result;
    return 0;
}

// 0 if get_data gave an address, and otherwise negative. Other probes charge for its codes.
static inline int try_lookup(const char *name)
{
    int result = ask_for(name);
    if (*answer() == UNMAPPED || (result < 0 && !*answer()))
        return result < 0 ? result : -1;
    touch(*answer(), 1);
    return 0;
}

// Fails unless get_data gives an address. What the failure is about has been said already.
static inline volatile int *expect_found(const char *what, const char *name)
{
    if (try_lookup(name) < 0) {
        expect_between(what, ask_for(name), 0, ANY);
        expect("Addresses that get_data stored, though it reported success", 0, 1);
    }
    return *answer();
}

static inline volatile int *lookup(int slot)
{
    if (try_lookup(name_of(slot)) < 0) {
        relying_on(objects_shared == 1 ? "lookup names" : "several lookup names slots");
        expect_found("get_data of a shared name", name_of(slot));
    }
    return *answer();
}

// Where a child has an object. Other probes charge a kernel whose get_data does not say; its
// mappings are then judged by the page table alone.
static inline void *address_in_child(int slot)
{
    bool told = passes("exec.offset") && (slot == 0 || passes("get_data.several"));
    return try_lookup(name_of(slot)) == 0 && told ? *answer() : mapped_address(slot);
}

// The homework says that a child calls get_data, and kernels differ in who else may. So a probe
// of get_data is tried in the sharing process, in a forked child, and in a child after exec.
static inline void run_as_caller(void (*caller)(void))
{
    if (trying("forked"))
        start_forked(caller);
    else if (trying("execed"))
        start_execed(caller);
    else
        caller();
}

// Shows that an object was shared by the child's page table alone, whatever get_data says.
static inline void find_mapping(void)
{
    if (try_lookup(name_of(0)) == -2)
        testing("mapping directory inheritance ?names");
    expect_mapped(0, 0);
    done();
}

#endif
