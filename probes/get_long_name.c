#include "homework.h"

static void caller(void)
{
    expect_between("get_data of a name of 14 characters, spelled as it was given to share_data",
                   try_lookup(drawn_name(0, 14)), 0, ANY);
    done();
}

void probe(void)
{
    char *page = new_pages(1);
    // share_data.long_name charges for refusing the name, so then it is cut here.
    if (offer_as(drawn_name(0, 14), 0, page, SMALL) < 0)
        set_up("share_data with a name of 10 characters",
               share_data(drawn_name(0, 10), page, SMALL), 0, ANY);
    run_as_caller(caller);
}
