#include "homework.h"

static const char *changed_at(int position)
{
    char *name = (char *)drawn_name(0, 14);
    name[position] = '_';
    return name;
}

void probe(void)
{
    char *page = new_pages(1);
    expect_between("share_data with a name of 14 characters",
                   share_data(drawn_name(0, 14), page, 4), 0, ANY);
    // share_data.duplicate charges for what a name in use returns.
    share(1, page + SMALL, SMALL);
    int in_use = share_data(name_of(1), page + 12, 4);
    if (in_use < 0)
        expect("share_data with a name that differs only in the 11th character",
               share_data(changed_at(10), page + 4, 4), in_use);
    expect_between("share_data with a name that differs in the 10th character",
                   share_data(changed_at(9), page + 8, 4), 0, ANY);
    done();
}
