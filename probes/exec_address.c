#include "homework.h"

static void child(void)
{
    expect_same_frames(0, (void *)lookup(0));
    done();
}

void probe(void)
{
    share_simple(0);
    start_execed(child);
}
