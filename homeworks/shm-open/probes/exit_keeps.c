#include "objects.h"

static void visitor(void)
{
    await_parent();
    (void)map(open_object(0))[0];
}

void probe(void)
{
    watch_frames();
    start_forked(visitor);
    volatile int *object = fill(0, map(create(0, 1)));
    testing("kept early_free");
    tell_child();
    wait();
    expect_allocated(0);
    expect("The object's word, after another process ended with it mapped", object[0],
           content_of(0));
    done();
}
