// A parent that shares and a child that execs, both started by the probe so that it can count
// frames after they have ended.

#include "homework.h"

static inline void use_objects(void)
{
    try_lookup(name_of(0));
    no_more_tries();
}

// A kernel that cannot map several objects is charged for that elsewhere, and given one.
static inline void share_objects(void)
{
    char *first = (char *)share_simple(0);
    if (!trying("one") && passes("exec.ten")) {
        share(1, first + 2 * SMALL, small_size());
        share_simple(2);
    }
}

// The probe that includes this file defines it.
static void parent(void);

static inline void run_family(void)
{
    testing("freeing ?base");
    start_forked(parent);
    wait();
}
