#include "homework.h"

static void child(void)
{
    volatile int *object = expect_found("get_data in the child, after exec", name_of(0));
    expect_same_frames(0, (void *)object);
    done();
}

void probe(void)
{
    share_simple(0);
    testing("address lookup");
    start_execed(child);
}
