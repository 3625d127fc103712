#include "objects.h"

#define expect_refused(what, od)                                                                   \
    do {                                                                                           \
        expect("shm_trunc of " what, shm_trunc(od, PAGE), -1);                                     \
        expect("shm_map of " what, shm_map(od, answer(), O_RDWR), -1);                             \
        expect("shm_close of " what, shm_close(od), -1);                                           \
    } while (0)

void probe(void)
{
    expect_refused("descriptor 5, with nothing open", 5);
    expect_refused("descriptor -1", -1);
    expect_refused("descriptor 1000000", 1000000);
    if (passes("close.unmaps")) {
        int od = create(0, 1);
        map(od);
        shm_close(od);
        expect_refused("a descriptor that has been closed", od);
    }
    done();
}
