// Any error will do: get_data.unknown charges for the wrong code.
#include "homework.h"

static void caller(void)
{
    int length = trying("short_names") ? 2 : 6;
    lookup(0);
    no_more_tries();
    testing("matching");
    expect("Objects that get_data found for the first half of a shared name",
           try_lookup(drawn_name(0, length / 2)) == 0, 0);
    testing("matching ?cut_short");
    expect("Objects that get_data found for a shared name with two more letters",
           try_lookup(drawn_name(0, length + 2)) == 0, 0);
    done();
}

void probe(void)
{
    share_simple(0);
    run_as_caller(caller);
}
