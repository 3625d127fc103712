#include "protection.h"

static int chosen;

static void child(void)
{
    char *pages = heap_pages(5);
    mprotect(pages + PAGE, 3);
    empty_tlb();
    expect_writable("The byte before three protected pages", pages + PAGE - 1);
    expect_writable("The byte after three protected pages", pages + 4 * PAGE);
    static const char *const writes[] = {"A write to the first of three protected pages",
                                         "A write to the second of three protected pages",
                                         "A write to the last of three protected pages"};
    fatal_write(writes[chosen], pages + (chosen + 2) * PAGE - 1);
}

void probe(void)
{
    testing("length");
    for (chosen = 0; chosen < 3; chosen++)
        expect_killed(child);
    done();
}
