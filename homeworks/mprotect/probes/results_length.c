#include "protection.h"

void probe(void)
{
    char *page = heap_pages(1);
    testing(passes("results.unaligned") ? "no_length" : "checks");
    expect_refused("with a length of 0", page, 0);
    expect_refused("with a length of -1", page, -1);
    done();
}
