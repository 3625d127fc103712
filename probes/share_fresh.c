// Two children in turn get the same slot of the process table, and share the same names.
#include "homework.h"

static char *page;

static void first(void)
{
    expect_between("Objects that a new process could share", share_ten(page, SMALL), 9, 10);
    excuse_crash("The kernel broke when that process ended, which exit is charged for.");
}

static void second(void)
{
    int accepted = 0;
    for (int slot = 0; slot < 9; slot++)
        accepted += share_data(name_of(slot), page + slot * SMALL, SMALL) >= 0;
    expect("Of nine names that an ended process had used, those that the next one could share",
           accepted, 9);
    done();
}

void probe(void)
{
    page = new_pages(1);
    start_forked(first);
    wait();
    start_forked(second);
}
