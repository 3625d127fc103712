#include "family.h"

static void parent(void)
{
    share_objects();
    start_execed(use_objects);
    wait();
    start_execed(use_objects);
    wait();
}

void probe(void)
{
    expect_no_leak(run_family);
    done();
}
