#include "homework.h"

static void child(void)
{
    try_lookup(name_of(0));
    expect_mapped(0, ONE_GB);
    done();
}

void probe(void)
{
    share_simple(0);
    testing("base");
    start_execed(child);
}
