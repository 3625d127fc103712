#include "protection.h"

void probe(void)
{
    char *pages = heap_pages(2);
    testing("checks");
    expect_refused("of an address one byte into a page", pages + 1, 1);
    expect_refused("of an address in the middle of a page", pages + PAGE / 2, 1);
    done();
}
