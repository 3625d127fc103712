#include "objects.h"

static volatile int *object;

static void child(void)
{
    expect_shared("The word that the parent wrote, in the child", 0, object);
    object[1] = content_of(1);
    tell_parent();
    park();
}

void probe(void)
{
    object = fill(0, map(create(0, 1)));
    testing("inheriting");
    start_forked(child);
    await_child();
    expect("The word that the child wrote, in the parent", object[1], content_of(1));
    done();
}
