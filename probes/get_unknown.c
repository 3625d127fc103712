#include "homework.h"

static void caller(void)
{
    lookup(0);
    expect("get_data of a name that was never shared", try_lookup(name_of(1)), -2);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
