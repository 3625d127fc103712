#include "family.h"

static void parent(void)
{
    share(0, new_pages(1), trying("page") ? PAGE : SMALL);
    start_execed(use_objects);
    wait();
}

void probe(void)
{
    expect_no_leak(run_family);
    done();
}
