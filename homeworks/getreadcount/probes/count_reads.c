#include "reads.h"

void probe(void)
{
    rise_after_reads(1, 1);
    expect_between("getreadcount, after a read", getreadcount(), 1, ANY);
    expect("The rise of the count after one read", rise_after_reads(1, 1), 1);
    int calls = 3 + drawn(0) % 20;
    expect("The rise of the count after several reads", rise_after_reads(calls, 1), calls);
    done();
}
