#include "objects.h"

void probe(void)
{
    int od = create(0, 1);
    fill(0, map(od));
    step("closing", "shm_close", shm_close(od));
    testing("destroying");
    expect_destroyed("Words that outlived the last shm_close", 0);
    done();
}
