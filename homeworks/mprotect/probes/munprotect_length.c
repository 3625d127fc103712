#include "protection.h"

static bool before;

static void child(void)
{
    char *pages = heap_pages(5);
    for (int i = 0; i < 5; i++)
        mprotect(pages + i * PAGE, 1);
    munprotect(pages + PAGE, 3);
    empty_tlb();
    for (int i = 1; i <= 3; i++)
        expect_writable("A byte in each of three pages, after munprotect", pages + i * PAGE);
    if (before)
        fatal_write("A write to the protected page before them", pages);
    fatal_write("A write to the protected page after them", pages + 4 * PAGE);
}

void probe(void)
{
    testing("length");
    expect_killed(child);
    before = true;
    expect_killed(child);
    done();
}
