#include "family.h"

static void parent(void)
{
    if (trying("page"))
        share(0, new_pages(1), PAGE);
    else
        share_simple(0);
    start_execed(use_objects);
    wait();
}

void probe(void)
{
    expect_no_leak(run_family);
    done();
}
