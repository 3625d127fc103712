#include "objects.h"

static void child(void)
{
    int od = create(0, 1);
    volatile int *object = map(od);
    object[0] = 1;
    shm_close(od);
    fatal_read("A read just after shm_close, of a page that was used just before", object);
}

// A clock tick in between would empty the TLB and hide the fault, but not three times.
void probe(void)
{
    for (int i = 0; i < 3; i++)
        expect_killed(child);
    done();
}
