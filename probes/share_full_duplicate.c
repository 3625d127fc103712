#include "homework.h"

void probe(void)
{
    share_up_to(10);
    expect("share_data with a name in use, when the table is full too",
           share_data(name_of(3), simple_place(10), simple_size()), -2);
    done();
}
