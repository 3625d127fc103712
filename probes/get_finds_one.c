#include "homework.h"

static void caller(void)
{
    testing(ask_for(name_of(0)) == -2 ? "lookup names ?refusal ?matching" : "lookup ?records");
    volatile int *object = expect_found("get_data of a shared name", name_of(0));
    expect("The number found at the address that get_data stored", *object, content_of(0));
    done();
}

void probe(void)
{
    share_simple(0);
    testing("lookup");
    run_as_caller(caller);
}
