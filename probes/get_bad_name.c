#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    expect("get_data with a name pointer outside the process", try_lookup(UNMAPPED), -1);
    expect("get_data with a name pointer into the kernel", try_lookup(IN_KERNEL), -1);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
