#include "homework.h"

static int offer_changed_at(int position, int slot)
{
    char *name = (char *)drawn_name(0, 14);
    name[position] = '_';
    return share_data(name, simple_place(slot), simple_size());
}

static void offer_twice(void)
{
    share_simple(0);
    int result = share_data(name_of(0), simple_place(1), simple_size());
    send(&result, sizeof result);
    park();
}

void probe(void)
{
    // share_data.duplicate charges for what a name in use returns.
    int in_use;
    need_objects(capacity(), 2);
    start_forked(offer_twice);
    receive(&in_use, sizeof in_use);
    testing("long_names ?refusal");
    expect_between("share_data with a name of 14 characters", offer_simple(drawn_name(0, 14), 0), 0,
                   ANY);
    testing("long_names");
    if (in_use < 0)
        expect("share_data with a name that differs only in the 11th character",
               offer_changed_at(10, 1), in_use);
    testing("long_names cut_short ?refusal ?matching");
    expect_between("share_data with a name that differs in the 10th character",
                   trying("any_result") ? 0 : offer_changed_at(9, 2), 0, ANY);
    done();
}
