#include "objects.h"

void probe(void)
{
    expect("shm_open of a name outside the process", shm_open(UNMAPPED), -1);
    expect("shm_map with a pointer into the kernel", shm_map(create(0, 1), IN_KERNEL, O_RDWR), -1);
    done();
}
