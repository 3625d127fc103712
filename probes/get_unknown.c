#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    testing(try_lookup(name_of(12)) < 0 ? "" : "matching");
    expect_code("get_data of a name that was never shared", ask_for(name_of(12)), -2);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
