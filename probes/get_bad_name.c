#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    testing("bad_name");
    expect_code("get_data with a name pointer outside the process", ask_for(UNMAPPED), -1);
    expect_code("get_data with a name pointer into the kernel", ask_for(IN_KERNEL), -1);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
