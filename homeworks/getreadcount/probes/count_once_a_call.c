#include "reads.h"

void probe(void)
{
    expect("The rise of the count after two reads of 32 bytes", rise_after_reads(2, 32), 2);
    done();
}
