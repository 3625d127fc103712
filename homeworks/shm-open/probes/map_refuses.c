#include "objects.h"

void probe(void)
{
    expect("shm_map with O_WRONLY", shm_map(create(0, 1), answer(), O_WRONLY), -1);
    expect("shm_map of an object that has no size yet", shm_map(open_object(1), answer(), O_RDWR),
           -1);
    done();
}
