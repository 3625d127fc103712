#include "homework.h"

void probe(void)
{
    int *object = share_simple(0);
    expect("share_data with a negative size", share_data(name_of(1), object, -4), -1);
    expect("share_data of a range that runs past the end of the process",
           share_data(name_of(2), sbrk(0) - SMALL, 2 * PAGE), -1);
    done();
}
