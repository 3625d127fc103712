#include "objects.h"

static void child(void)
{
    volatile int *object = expect_mapping("shm_map with O_RDONLY", create(0, 1), O_RDONLY);
    (void)object[0];
    fatal_write("A write to a read-only mapping", object);
}

void probe(void)
{
    expect_killed(child);
    done();
}
