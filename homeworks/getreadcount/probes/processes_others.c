#include "reads.h"

static void child(void)
{
    rise_after_reads(5, 1);
    tell_parent();
    park();
}

void probe(void)
{
    int before = getreadcount();
    start_forked(child);
    await_child();
    expect_rise("The rise of the count after five reads by a child and one by the caller",
                getreadcount() - before, 6);
    done();
}
