#include "protection.h"

void probe(void)
{
    volatile char *page = heap_pages(1);
    int ends[2];
    set_up("pipe", pipe(ends), 0, 0);
    write(ends[1], "!", 1);
    page[0] = 42;
    mprotect(page, 1);
    empty_tlb();
    expect("read into a protected page", read(ends[0], (char *)page, 1), -1);
    expect("The byte of the protected page, after that", page[0], 42);
    done();
}
