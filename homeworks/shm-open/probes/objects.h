// The homework's four calls, and the steps that its probes have in common. A step takes any result
// but a negative one, because other probes charge for the results. Unless a probe is about fork, it
// starts its children before it opens anything.

#ifndef OBJECTS_H
#define OBJECTS_H

#include "probe.h"

#define ANY 0x7FFFFFFF
#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#define WORDS (PAGE / (int)sizeof(int))
#define UNMAPPED ((void *)0x3FFF0000)
#define IN_KERNEL ((void *)0x80100000)

static inline int shm_open(const char *name)
{
    return new_call(0, name, 0, 0);
}
static inline int shm_trunc(int od, int size)
{
    return call_with(1, (int[MAX_ARGUMENTS]){od, size});
}
static inline int shm_map(int od, void **va, int flags)
{
    return call_with(2, (int[MAX_ARGUMENTS]){od, (int)va, flags});
}
static inline int shm_close(int od)
{
    return call_with(3, (int[MAX_ARGUMENTS]){od});
}

// The names are short and equally long, and each keeps an address of its own.
static inline const char *name_of(int index)
{
    static char names[128][8];
    char *name = names[index];
    name[0] = '/';
    name[1] = 'a' + (drawn(0) % 26 + index) % 26;
    name[2] = 'a' + index / 26;
    return name;
}

static inline int content_of(int index)
{
    return 1000 + 16 * (drawn(index) % 180) + index % 16;
}

// If the step fails, the probe is blocked by the one that tests the topic.
static inline int step(const char *topic, const char *what, int result)
{
    if (result < 0) {
        relying_on(topic);
        set_up(what, result, 0, ANY);
    }
    return result;
}

static inline int open_object(int index)
{
    return step("opening", "shm_open", shm_open(name_of(index)));
}

static inline int create(int index, int pages)
{
    int od = open_object(index);
    step("sizing", "shm_trunc of a new object", shm_trunc(od, pages * PAGE));
    return od;
}

static inline void **answer(void)
{
    static void *stored;
    return &stored;
}

// Maps an object, as the thing that the probe tests.
static inline volatile int *expect_mapping(const char *what, int od, int flags)
{
    *answer() = UNMAPPED;
    int result = shm_map(od, answer(), flags);
    if (result < 0)
        expect(what, result, 0);
    if (*answer() == UNMAPPED)
        expect("Addresses that shm_map stored, though it reported success", 0, 1);
    return *answer();
}

static inline volatile int *map(int od)
{
    step("mapping", "shm_map with O_RDWR", shm_map(od, answer(), O_RDWR));
    return *answer();
}

// Writes the object's first word, and remembers its frame.
static inline volatile int *fill(int index, volatile int *object)
{
    object[0] = content_of(index);
    mark_region(0, name_of(index), (const void *)object, PAGE);
    return object;
}

// The caller's mapping is of the object that was filled. The first read is for a lazy kernel.
static inline void expect_shared(const char *what, int index, volatile int *object)
{
    int seen = object[0];
    expect_same_frames(0, (const void *)object);
    expect(what, seen, content_of(index));
}

// The name leads to a new object, and not to the one that was filled.
static inline void expect_destroyed(const char *what, int index)
{
    int od = shm_open(name_of(index));
    expect_between("shm_open of the name again", od, 0, ANY);
    shm_trunc(od, PAGE);
    volatile int *object = expect_mapping("shm_map of the new object", od, O_RDWR);
    // A kernel that neither clears nor scribbles on a frame may hand the same one out again.
    if (object[0] == content_of(index) && !passes("trunc.zeroed"))
        relying_on("zeroing");
    expect(what, object[0] == content_of(index), 0);
}

static inline void nothing(void)
{
}

#endif
