#include "objects.h"

static volatile int *object;

static void child(void)
{
    (void)object[0];
    fatal_write("The child's write to a mapping that its parent made read-only", object);
}

void probe(void)
{
    object = expect_mapping("shm_map with O_RDONLY", create(0, 1), O_RDONLY);
    expect_killed(child);
    done();
}
