#include "objects.h"

static void child(void)
{
    await_parent();
    int od = shm_open("/kept");
    expect_between("shm_open of the name, from another buffer", od, 0, ANY);
    expect_shared("The word that the first process wrote", 0,
                  expect_mapping("shm_map of that object", od, O_RDWR));
    done();
}

void probe(void)
{
    static char buffer[sizeof "/kept"];
    start_forked(child);
    for (unsigned i = 0; i < sizeof buffer; i++)
        buffer[i] = "/kept"[i];
    int od = step("opening", "shm_open", shm_open(buffer));
    buffer[1] = 'w';
    step("sizing", "shm_trunc of a new object", shm_trunc(od, PAGE));
    fill(0, map(od));
    tell_child();
}
