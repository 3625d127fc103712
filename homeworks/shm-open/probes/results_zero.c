#include "objects.h"

void probe(void)
{
    // The second object, so that a result that is the descriptor is not 0 by chance.
    if (passes("map.several"))
        map(create(1, 1));
    int od = create(0, 1);
    expect("shm_map", shm_map(od, answer(), O_RDWR), 0);
    if (passes("close.unmaps"))
        expect("shm_close", shm_close(od), 0);
    done();
}
