#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    for (int slot = 0; slot < 3; slot++)
        share(slot, page + slot * SMALL, SMALL);
    expect("share_data with the name of the first object", share_data(name_of(0), page + 1024, 8),
           -2);
    expect("share_data with the name of the latest object", share_data(name_of(2), page + 2048, 8),
           -2);
    share(3, page + 3 * SMALL, SMALL);
    done();
}
