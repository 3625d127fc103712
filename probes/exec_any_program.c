// The child has not called get_data: exec alone must have made the mapping.
#include "homework.h"

static void child(void)
{
    expect_mapped(0, 0);
    done();
}

void probe(void)
{
    share_simple(0);
    testing("any_program");
    start_execed(child);
}
