#include "objects.h"

static int od;

static void child(void)
{
    volatile int *object = expect_mapping("shm_map of an inherited descriptor", od, O_RDWR);
    object[0] = content_of(0);
    if (passes("close.keeps") && shm_close(od) < 0)
        expect("shm_close of an inherited descriptor", -1, 0);
    tell_parent();
    park();
}

void probe(void)
{
    od = create(0, 1);
    testing(passes("fork.mappings") ? "counting" : "inheriting");
    start_forked(child);
    await_child();
    volatile int *object =
        expect_mapping("The parent's shm_map, after the child closed its descriptor", od, O_RDWR);
    expect("The word that the child wrote before it closed", object[0], content_of(0));
    done();
}
