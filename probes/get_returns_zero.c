#include "homework.h"

static void caller(void)
{
    expect("get_data of the first object", try_lookup(name_of(0)), 0);
    expect("get_data of the second object", try_lookup(name_of(1)), 0);
    done();
}

void probe(void)
{
    share_simple(0);
    share_simple(1);
    run_as_caller(caller);
}
