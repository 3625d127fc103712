#include "homework.h"

void probe(void)
{
    int taken = 0, accepted = 0, different = 0;
    testing("slots");
    for (; accepted < 10; accepted++) {
        int index = share_data(name_of(accepted), simple_place(accepted), simple_size());
        if (index < 0 && accepted > 0)
            break; // share_data.full charges for this
        if (index < 0)
            testing("slots ?refusal");
        set_up("The index that share_data returns", index, 0, 9);
        different += !(taken & 1 << index);
        taken |= 1 << index;
    }
    expect("The number of different indexes that share_data gave to the objects", different,
           accepted);
    done();
}
