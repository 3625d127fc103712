#include "homework.h"

void probe(void)
{
    testing("capacity");
    int count = share_up_to(10);
    if (count < 10) {
        int refused = offer_simple(name_of(count), count);
        testing(refused == -2 ? "capacity matching" : "capacity ?refusal");
        expect_between("share_data of one more object, with fewer than ten shared", refused, 0,
                       ANY);
    }
    expect("Objects that share_data accepted, of ten", count, 10);
    int result = share_data(name_of(10), simple_place(10), simple_size());
    testing(result < 0 ? "?refusal" : "slots several");
    expect_code("share_data of an eleventh object", result, -3);
    done();
}
