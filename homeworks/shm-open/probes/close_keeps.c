#include "objects.h"

static void visitor(void)
{
    await_parent();
    int od = open_object(0);
    map(od);
    step("closing", "shm_close", shm_close(od));
    tell_parent();
    park();
}

void probe(void)
{
    watch_frames();
    start_forked(visitor);
    volatile int *object = fill(0, map(create(0, 1)));
    testing("kept");
    tell_child();
    await_child();
    expect_allocated(0);
    expect("The object's word, after another process closed it", object[0], content_of(0));
    done();
}
