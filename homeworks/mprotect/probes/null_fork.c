#include "protection.h"

static void child(void)
{
    fatal_read("A read of address 0 in a forked child", 0);
}

void probe(void)
{
    testing("page_zero");
    expect_killed(child);
    done();
}
