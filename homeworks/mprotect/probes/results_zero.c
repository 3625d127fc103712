#include "protection.h"

void probe(void)
{
    char *page = heap_pages(1);
    expect("mprotect of one page", mprotect(page, 1), 0);
    if (passes("munprotect.writable"))
        expect("munprotect of that page", munprotect(page, 1), 0);
    done();
}
