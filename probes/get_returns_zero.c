#include "homework.h"

static void caller(void)
{
    lookup(0);
    no_more_tries();
    testing("success_code");
    expect_code("get_data of the first object", ask_for(name_of(0)), 0);
    if (try_lookup(name_of(1)) == 0)
        expect_code("get_data of the second object", ask_for(name_of(1)), 0);
    done();
}

void probe(void)
{
    share_up_to(2);
    run_as_caller(caller);
}
