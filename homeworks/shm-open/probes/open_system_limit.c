#include "objects.h"

#define EACH 8

static int first;

static void holder(void)
{
    int count = 0;
    while (count < EACH && shm_open(name_of(first + count)) >= 0)
        count++;
    send(&count, sizeof count);
    park();
}

void probe(void)
{
    int total = 0;
    for (first = 0; first < 9 * EACH; first += EACH) {
        int count;
        start_forked(holder);
        receive(&count, sizeof count);
        total += count;
    }
    if (total < 64 && !passes("open.process_limit"))
        testing("capacity");
    expect("Objects that nine processes could create, trying eight each", total, 64);
    done();
}
