#include "objects.h"

void probe(void)
{
    int count = 0;
    while (count < 20 && shm_open(name_of(count)) >= 0)
        count++;
    testing("capacity");
    expect("Objects that one process could open, of 20", count, 16);
    done();
}
