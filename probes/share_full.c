#include "homework.h"

void probe(void)
{
    char *page = new_pages(1);
    expect("Objects that share_data accepted, of ten", share_ten(page, SMALL), 10);
    expect("share_data of an eleventh object", share_data(name_of(10), page + 2048, SMALL), -3);
    done();
}
