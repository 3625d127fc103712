#include "homework.h"

void probe(void)
{
    int *object = simple_place(0);
    testing("bad_range");
    expect_code("share_data with a negative size", share_data(name_of(1), object, -4), -1);
    expect_code("share_data with the size -1", share_data(name_of(2), object, -1), -1);
    expect_code("share_data of a range that runs past the end of the process",
                share_data(name_of(3), sbrk(0) - SMALL, 2 * PAGE), -1);
    // A kernel that refuses everything has not shown that it checks.
    share(0, object, simple_size());
    done();
}
