#include "protection.h"

static void child(void)
{
    munprotect(0, 1);
    empty_tlb();
    fatal_read("A read of address 0, after munprotect of page 0", 0);
}

void probe(void)
{
    expect_killed(child);
    done();
}
