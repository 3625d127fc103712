#include "protection.h"

static void child(void)
{
    volatile char *page = heap_pages(1);
    page[0] = 42;
    int result = mprotect(page, 1);
    if (result == -1)
        expect("mprotect of one page of the heap", result, 0);
    empty_tlb();
    expect("A byte read from the protected page", page[0], 42);
    fatal_write("A write to the protected page", page);
}

void probe(void)
{
    expect_killed(child);
    done();
}
