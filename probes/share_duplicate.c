// A slot is left free, since a full table may be reported first.
#include "homework.h"

static void offer_again(const char *what, int slot)
{
    int result = share_data(name_of(slot), simple_place(9), simple_size());
    if (result < 0)
        testing("?refusal");
    else if (result > 0)
        testing("names several");
    else // Slot 0 was given out twice. If the table never fills either, it keeps nothing.
        testing(passes("share_data.full") ? "names several slots" : "names several slots records");
    expect_code(what, result, -2);
}

void probe(void)
{
    int room = capacity();
    need_objects(room, 2);
    int count = share_up_to(room - 1);
    offer_again("share_data with the name of the first object", 0);
    offer_again("share_data with the name of the latest object", count - 1);
    expect_between("share_data with a new name, after those were refused",
                   offer_simple(name_of(count), count), 0, ANY);
    done();
}
