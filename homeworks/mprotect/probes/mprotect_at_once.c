#include "protection.h"

static int chosen;

static void child(void)
{
    volatile char *page = heap_pages(4) + chosen * PAGE;
    page[0] = 1;
    mprotect(page, 1);
    fatal_write("A write just after mprotect, to a page that was written just before", page);
}

// A clock tick in between would empty the TLB and hide the fault, but not four times.
void probe(void)
{
    for (chosen = 0; chosen < 4; chosen++)
        expect_killed(child);
    done();
}
