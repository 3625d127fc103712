#include "homework.h"

static volatile int *object;

static void child(void)
{
    expect("The object's value in the forked child", *object, content_of(0));
    *object = content_of(1);
    tell_parent();
    await_parent();
    expect("The forked child's copy, after the parent wrote to the object", *object, content_of(1));
    expect_other_frames(0, (void *)object);
    done();
}

void probe(void)
{
    object = share_simple(0);
    testing("private_copy");
    start_forked(child);
    await_child();
    expect("The parent's object, after the forked child wrote to its copy", *object, content_of(0));
    *object = content_of(2);
    tell_child();
}
