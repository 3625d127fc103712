#include "homework.h"

static void caller(void)
{
    int count;
    receive(&count, sizeof count);
    lookup(0);
    if (trying("self"))
        no_more_tries();
    testing("several");
    for (int slot = count - 1; slot >= 0; slot--) {
        volatile int *object =
            expect_found("get_data of one of several shared names", name_of(slot));
        expect("The number found at the address that get_data stored", *object, content_of(slot));
    }
    done();
}

void probe(void)
{
    // A child gets few, so that a short loop in fork or exec is not charged here.
    int count = share_up_to(trying("self") ? 9 : 2);
    int last_size = passes("share_data.any_object") ? 1 : simple_size();
    count += offer_as(name_of(count), count, simple_place(count), last_size) >= 0;
    need_objects(count, 2);
    send(&count, sizeof count);
    run_as_caller(caller);
}
