#include "family.h"

static void parent(void)
{
    share_objects();
    start_execed(use_objects);
    wait();
    start_execed(use_objects);
    wait();
}

static void one_round(void)
{
    run_family(parent);
}

void probe(void)
{
    expect_no_leak(one_round);
    done();
}
