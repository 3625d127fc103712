#include "homework.h"

static void second_program(void)
{
    expect_same_frames(0, (void *)lookup(0));
    done();
}

static void child(void)
{
    exec_into(second_program);
}

void probe(void)
{
    share_simple(0);
    start_execed(child);
}
