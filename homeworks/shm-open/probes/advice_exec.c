#include "objects.h"

static void child(void)
{
    await_parent();
    map(open_object(0));
    exec_into(nothing);
}

void probe(void)
{
    watch_frames();
    start_forked(child);
    volatile int *object = fill(0, map(create(0, 1)));
    tell_child();
    wait();
    expect_allocated(0);
    expect("The object's word, after another process called exec with it mapped", object[0],
           content_of(0));
    done();
}
