#include "protection.h"

void probe(void)
{
    char *page = heap_pages(1);
    // Such a length cannot be given in bytes.
    expect_refused("of 0x100001 pages, whose size in bytes wraps round to one page", page,
                   counts_bytes() ? 0x7FFFE : 0x100001);
    done();
}
