#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    char *name = (char *)drawn_name(0, 14);
    share_data(name, page, 4);
    expect("The 11th character of the caller's name, after share_data", name[10],
           drawn_name(0, 14)[10]);
    name = (char *)name_of(1);
    share_data(name, page + 4, 4);
    name[0] = '_';
    expect("share_data of a name in use, whose first buffer has since changed",
           share_data(name_of(1), page + 8, 4), -2);
    done();
}
