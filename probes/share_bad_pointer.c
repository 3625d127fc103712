#include "homework.h"

void probe(void)
{
    int *object = simple_place(0);
    int size = simple_size();
    testing("bad_name");
    expect_code("share_data with a name pointer outside the process",
                share_data(UNMAPPED, object, size), -1);
    expect_code("share_data with a name pointer into the kernel",
                share_data(IN_KERNEL, object, size), -1);
    testing("bad_range");
    expect_code("share_data of an address outside the process",
                share_data(name_of(1), UNMAPPED, size), -1);
    expect_code("share_data of an address in the kernel", share_data(name_of(2), IN_KERNEL, size),
                -1);
    // A kernel that refuses everything has not shown that it checks.
    share(0, object, size);
    done();
}
