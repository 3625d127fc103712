#include "homework.h"

static void caller(void)
{
    expect_found("get_data of a name of 14 characters, spelled as it was given to share_data",
                 drawn_name(0, 14));
    done();
}

void probe(void)
{
    // share_data.long_name charges for refusing the name, so then it is cut here.
    relying_on("long_names refusal");
    if (offer_simple(drawn_name(0, 14), 0) < 0)
        set_up("share_data with a name of 10 characters", offer_simple(drawn_name(0, 10), 0), 0,
               ANY);
    testing("long_names");
    run_as_caller(caller);
}
