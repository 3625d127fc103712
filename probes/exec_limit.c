// The machine has less than 1 GB, so the request fails on every kernel. One with the limit
// refuses before it takes a frame.
#include "homework.h"

void probe(void)
{
    testing("growth");
    new_pages(1);
    testing("limit");
    forbid_allocation("sbrk of 1 GB");
    int result = (int)sbrk(ONE_GB);
    forbid_allocation(0);
    expect("sbrk of 1 GB, which allocated no frame", result, -1);
    done();
}
