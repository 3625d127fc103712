#include "objects.h"

static void child(void)
{
    await_parent();
    int od = open_object(0);
    shm_trunc(od, 2 * PAGE);
    expect_shared("The object's word, after a second shm_trunc", 0,
                  expect_mapping("shm_map after a second shm_trunc", od, O_RDWR));
    done();
}

void probe(void)
{
    start_forked(child);
    fill(0, map(create(0, 1)));
    tell_child();
}
