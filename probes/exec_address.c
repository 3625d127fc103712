#include "homework.h"

static void child(void)
{
    expect_same_frames(0, (void *)expect_found("get_data in the child, after exec", name_of(0)));
    done();
}

void probe(void)
{
    share_simple(0);
    testing("address lookup");
    start_execed(child);
}
