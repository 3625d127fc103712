#include "objects.h"

static void round(void)
{
    static int index;
    int od = create(index++, passes("trunc.whole_pages") ? 3 : 1);
    map(od)[0] = 1;
    step("closing", "shm_close", shm_close(od));
}

void probe(void)
{
    testing(passes("close.destroys") ? "leak" : "leak destroying");
    expect_no_leak(round);
    done();
}
