#include "objects.h"

static void child(void)
{
    int od = create(0, 1);
    volatile int *object = fill(0, map(od));
    int result = shm_close(od);
    if (result < 0)
        expect("shm_close of a mapped object", result, 0);
    sleep(1); // A switch empties the TLB, so that only close.at_once depends on a flush.
    fatal_read("A read of the object after shm_close", object);
}

void probe(void)
{
    testing("closing");
    expect_killed(child);
    done();
}
