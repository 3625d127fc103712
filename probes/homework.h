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
    return drawn_name(slot, 6);
}
static inline int content_of(int slot)
{
    return 1000 + 16 * (drawn(slot) % 180) + slot;
}

// Sets an object's first word and offers it under a name; returns what share_data did.
static inline int offer_as(const char *name, int slot, void *addr, int size)
{
    *(int *)addr = content_of(slot);
    mark_region(slot, name, addr, size);
    return share_data(name, addr, size);
}

static inline void *share(int slot, void *addr, int size)
{
    set_up("share_data of a valid object", offer_as(name_of(slot), slot, addr, size), 0, ANY);
    return addr;
}

// A small object at the start of its own page: the case that the most kernels get right.
static inline int *share_simple(int slot)
{
    return share(slot, new_pages(1), SMALL);
}

// Shares ten objects, `step` bytes apart. It settles for nine, because share_data.full charges
// for a table that is too short. Returns how many were accepted.
static inline int share_ten(char *first, int step)
{
    for (int slot = 0; slot < 9; slot++)
        share(slot, first + slot * step, SMALL);
    return offer_as(name_of(9), 9, first + 9 * step, SMALL) < 0 ? 9 : 10;
}

// Where get_data stores. It lies low, so that a kernel that checks too long a range accepts it.
static inline void **answer(void)
{
    static void *stored;
    return &stored;
}

static inline int try_lookup(const char *name)
{
    *answer() = UNMAPPED;
    return get_data(name, answer());
}

// The result 0 is get_data.returns_zero's business; here any sign of success will do.
static inline volatile int *lookup(int slot)
{
    set_up("get_data of a shared name", try_lookup(name_of(slot)), 0, ANY);
    return *answer();
}

// Where a child has an object. exec.address charges a kernel that gives no new address for the
// first one; such a kernel's mappings are then judged by the page table alone.
static inline void *address_in_child(int slot)
{
    if (try_lookup(name_of(0)) < 0 || (unsigned)*answer() < ONE_GB || *answer() == UNMAPPED)
        return mapped_address(slot);
    return (void *)lookup(slot);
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
    try_lookup(name_of(0));
    expect_mapped(0, 0);
    done();
}

#endif
