#include "homework.h"

static volatile int *object;

static void child(void)
{
    expect("The object's value in the forked child", object[0], content_of(0));
    object[0] = content_of(1);
    tell_parent();
    await_parent();
    expect("The forked child's copy, after the parent wrote to the object", object[1],
           content_of(0));
    expect_other_frames(0, (void *)object);
    done();
}

void probe(void)
{
    object = share_simple(0);
    object[1] = content_of(0);
    start_forked(child);
    await_child();
    expect("The parent's object, after the forked child wrote to its copy", object[0],
           content_of(0));
    object[1] = content_of(0) + 1;
    tell_child();
}
