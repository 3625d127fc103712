// Both children are forked before either runs exec, as may happen to those of dalle.
#include "homework.h"

static void first(void)
{
    volatile int *object = lookup(0);
    int patience = 300;
    tell_child();
    while (*object == content_of(0) && patience-- > 0)
        sleep(1);
    expect("The first child reads what the second wrote", *object, content_of(1));
    tell_parent();
    park();
}

static void second(void)
{
    volatile int *object = expect_found("get_data in the second child", name_of(0));
    expect_same_frames(0, (void *)object);
    *object = content_of(1);
    park();
}

static void after_the_first(void)
{
    await_parent();
    exec_into(second);
}

static void later(void)
{
    expect_same_frames(
        0, (void *)expect_found("get_data in a child that is forked later", name_of(0)));
    done();
}

void probe(void)
{
    share_simple(0);
    fill_table();
    testing("siblings");
    start_forked(after_the_first);
    start_execed(first);
    await_child();
    start_execed(later);
}
