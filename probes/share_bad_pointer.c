#include "homework.h"

void probe(void)
{
    int *object = share_simple(0);
    expect("share_data with a name pointer outside the process", share_data(UNMAPPED, object, 4),
           -1);
    expect("share_data with a name pointer into the kernel", share_data(IN_KERNEL, object, 4), -1);
    expect("share_data of an address outside the process", share_data(name_of(1), UNMAPPED, 4), -1);
    expect("share_data of an address in the kernel", share_data(name_of(2), IN_KERNEL, 4), -1);
    done();
}
