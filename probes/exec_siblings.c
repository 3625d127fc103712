#include "homework.h"

static void first(void)
{
    volatile int *object = lookup(0);
    tell_parent();
    await_parent();
    expect("The first child reads what the second wrote", *object, content_of(1));
    done();
}

static void second(void)
{
    volatile int *object = expect_found("get_data in the second child", name_of(0));
    expect_same_frames(0, (void *)object);
    *object = content_of(1);
    tell_child();
    park();
}

void probe(void)
{
    share_simple(0);
    testing("siblings");
    start_execed(first);
    await_child();
    start_execed(second);
}
