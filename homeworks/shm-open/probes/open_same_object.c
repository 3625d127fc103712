#include "objects.h"

static void child(void)
{
    await_parent();
    int od = shm_open(name_of(0));
    expect_between("shm_open of the name in a second process", od, 0, ANY);
    volatile int *object = expect_mapping("shm_map in the second process", od, O_RDWR);
    expect_shared("The word that the first process wrote", 0, object);
    object[1] = content_of(1);
    tell_parent();
    park();
}

void probe(void)
{
    start_forked(child);
    volatile int *object = fill(0, map(create(0, 1)));
    tell_child();
    await_child();
    expect("The word that the second process wrote", object[1], content_of(1));
    done();
}
