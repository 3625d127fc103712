#include "objects.h"

void probe(void)
{
    testing("opening");
    int first = shm_open(name_of(0));
    expect_between("shm_open of a new name", first, 0, ANY);
    int second = shm_open(name_of(1));
    expect_between("shm_open of a second name", second, 0, ANY);
    expect("Different descriptors for the two names", first == second ? 1 : 2, 2);
    done();
}
