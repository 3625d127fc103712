#include "homework.h"

static void child(void)
{
    volatile int *object = lookup(0);
    expect("The child reads what the parent wrote before fork", object[0], content_of(0));
    object[1] = content_of(1);
    tell_parent();
    await_parent();
    expect("The child reads what the parent wrote after exec", object[2], content_of(2));
    done();
}

void probe(void)
{
    volatile int *object = share_simple(0);
    start_execed(child);
    await_child();
    expect("The parent reads what the child wrote", object[1], content_of(1));
    object[2] = content_of(2);
    tell_child();
}
