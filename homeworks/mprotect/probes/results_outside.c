#include "protection.h"

void probe(void)
{
    char *last = last_page();
    testing(passes("results.unaligned") ? "outside" : "outside checks");
    expect_refused("of an address far above the process", UNMAPPED, 1);
    expect_refused("of an address in the kernel", IN_KERNEL, 1);
    expect_refused("of the page just after the process", last + PAGE, 1);
    testing(passes("mprotect.length") ? "outside" : "length");
    expect_refused("of a range that starts in the process and runs past its end", last, 2);
    done();
}
