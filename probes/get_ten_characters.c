#include "homework.h"

static void caller(void)
{
    expect_found("get_data of a name of exactly 10 characters", drawn_name(0, 10));
    done();
}

void probe(void)
{
    relying_on("long_names refusal");
    set_up("share_data with a name of exactly 10 characters", offer_simple(drawn_name(0, 10), 0), 0,
           ANY);
    testing("long_names");
    run_as_caller(caller);
}
