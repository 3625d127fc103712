#include "reads.h"

static void child(void)
{
    rise_after_reads(5, 1);
}

void probe(void)
{
    int before = getreadcount();
    start_forked(child);
    wait();
    expect_rise("The rise of the count after five reads by a child that has ended",
                getreadcount() - before, 5);
    done();
}
