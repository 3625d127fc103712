// The orphan does not touch the objects: whether it may is left open.
#include "family.h"

static void child(void)
{
    use_objects();
    tell_parent();
    await_parent();
}

static void parent(void)
{
    share_objects();
    start_execed(child);
    await_child();
}

static void one_round(void)
{
    run_family();
    tell_child();
    sleep(3);
}

void probe(void)
{
    expect_no_leak(one_round);
    done();
}
