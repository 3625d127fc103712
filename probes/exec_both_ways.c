#include "homework.h"

static void child(void)
{
    volatile int *object = lookup(0);
    expect("The child reads what the parent wrote before fork", *object, content_of(0));
    *object = content_of(1);
    tell_parent();
    await_parent();
    expect("The child reads what the parent wrote after exec", *object, content_of(2));
    done();
}

void probe(void)
{
    volatile int *object = share_simple(0);
    testing("both_ways");
    start_execed(child);
    await_child();
    expect("The parent reads what the child wrote", *object, content_of(1));
    *object = content_of(2);
    tell_child();
}
