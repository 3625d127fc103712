#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    int taken = 0, accepted = 0, different = 0;
    for (; accepted < 10; accepted++) {
        int index = offer_as(name_of(accepted), accepted, page + accepted * SMALL, SMALL);
        if (index < 0 && accepted == 9)
            break; // share_data.full charges for this
        set_up("The index that share_data returns", index, 0, 9);
        different += !(taken & 1 << index);
        taken |= 1 << index;
    }
    expect("The number of different indexes that share_data gave to the objects", different,
           accepted);
    done();
}
