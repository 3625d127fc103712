#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    int taken = 0;
    for (int slot = 0; slot < 10; slot++) {
        int index = offer_as(name_of(slot), slot, page + slot * SMALL, SMALL);
        if (index < 0 && slot == 9)
            break; // share_data.full charges for this
        set_up("The index that share_data returns", index, 0, 9);
        if (taken & 1 << index)
            expect("Indexes that share_data returned twice, for different objects", 1, 0);
        taken |= 1 << index;
    }
    int different = 0;
    for (; taken; taken >>= 1)
        different += taken & 1;
    expect_between("Different indexes from 0 to 9 that share_data returned", different, 9, 10);
    done();
}
