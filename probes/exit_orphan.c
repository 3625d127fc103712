#include "family.h"

static void child(void)
{
    volatile int *object = lookup(0);
    tell_parent();
    await_parent();
    expect("An object's value in the child, after its parent has ended", *object, content_of(0));
    done();
}

static void parent(void)
{
    share_simple(0);
    start_execed(child);
    await_child();
}

void probe(void)
{
    run_family();
    tell_child();
}
