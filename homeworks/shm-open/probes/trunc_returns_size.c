#include "objects.h"

void probe(void)
{
    int od = open_object(0);
    testing("sizing");
    expect("shm_trunc of a new object to two pages", shm_trunc(od, 2 * PAGE), 2 * PAGE);
    done();
}
