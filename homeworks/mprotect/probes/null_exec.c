#include "protection.h"

static void reads(void)
{
    fatal_read("A read of address 0", 0);
}

static void writes(void)
{
    fatal_write("A write to the last word of page 0", (void *)(PAGE - 4));
}

static void reads_after_exec(void)
{
    exec_into(reads);
}

static void writes_after_exec(void)
{
    exec_into(writes);
}

void probe(void)
{
    testing("page_zero");
    expect_killed(reads_after_exec);
    expect_killed(writes_after_exec);
    done();
}
