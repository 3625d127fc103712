#include "homework.h"

static void child(void)
{
    try_lookup(name_of(0));
}

void probe(void)
{
    watch_frames();
    volatile int *object = share_simple(0);
    testing("freeing ?base");
    start_execed(child);
    wait();
    expect_allocated(0);
    expect("The parent's object, after the child ended", object[0], content_of(0));
    done();
}
