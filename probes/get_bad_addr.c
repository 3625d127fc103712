#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    if (trying("address_returned"))
        done(); // it takes no addr, which is charged already
    expect_code("get_data with addr outside the process", get_data(name_of(0), UNMAPPED), -1);
    expect_code("get_data with addr in the kernel", get_data(name_of(0), IN_KERNEL), -1);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
