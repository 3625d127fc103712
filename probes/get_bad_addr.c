#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    expect("get_data with addr outside the process", get_data(name_of(0), UNMAPPED), -1);
    expect("get_data with addr in the kernel", get_data(name_of(0), IN_KERNEL), -1);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
