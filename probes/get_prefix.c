// Any error will do: get_data.unknown charges for the wrong code.
#include "homework.h"

static void caller(void)
{
    lookup(0);
    expect_between("get_data of the first half of a shared name", try_lookup(drawn_name(0, 3)),
                   -ANY, -1);
    expect_between("get_data of a shared name with two more letters", try_lookup(drawn_name(0, 8)),
                   -ANY, -1);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
