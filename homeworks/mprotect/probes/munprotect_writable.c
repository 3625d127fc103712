#include "protection.h"

void probe(void)
{
    volatile char *page = heap_pages(1);
    page[0] = 42;
    mprotect(page, 1);
    int result = munprotect(page, 1);
    if (result == -1)
        expect("munprotect of a protected page", result, 0);
    empty_tlb();
    expect("A byte of the page, after munprotect", page[0], 42);
    expect_writable("A byte written after munprotect", page);
    done();
}
