#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    expect("share_data with size 0, which marks an unused record", share_data(name_of(0), page, 0),
           -1);
    expect("share_data with an empty name", share_data("", page, 4), -1);
    done();
}
