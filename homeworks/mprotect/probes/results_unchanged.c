#include "protection.h"

static void child(void)
{
    char *last = last_page();
    mprotect(last, 1);
    munprotect(last, 2);
    empty_tlb();
    fatal_write("A write to a protected page, after a munprotect that was refused", last);
}

void probe(void)
{
    char *last = last_page();
    mprotect(last, 2);
    empty_tlb();
    expect_writable("The first page of a range that mprotect refused", last);
    if (passes("munprotect.writable") && passes("mprotect.any_page") && !stops_early())
        expect_killed(child);
    done();
}
