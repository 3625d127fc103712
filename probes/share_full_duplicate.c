#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    share_ten(page, SMALL);
    expect("share_data with a name in use, when the table is full too",
           share_data(name_of(3), page, 4), -2);
    done();
}
