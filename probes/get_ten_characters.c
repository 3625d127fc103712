#include "homework.h"

static void caller(void)
{
    expect_between("get_data of a name of exactly 10 characters", try_lookup(drawn_name(0, 10)), 0,
                   ANY);
    done();
}

void probe(void)
{
    set_up("share_data with a name of exactly 10 characters",
           offer_as(drawn_name(0, 10), 0, new_pages(1), SMALL), 0, ANY);
    run_as_caller(caller);
}
