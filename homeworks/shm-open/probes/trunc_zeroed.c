#include "objects.h"

// Leaves the frames that are next on the free list full of ones.
static void soil_free_frames(void)
{
    int *heap = (int *)new_pages(1);
    int *more = (int *)sbrk(16 * PAGE);
    set_up("sbrk", more > heap, 1, 1);
    for (int i = 0; i < 16 * WORDS; i++)
        more[i] = -1;
    sbrk(-16 * PAGE);
}

void probe(void)
{
    soil_free_frames();
    int pages = passes("trunc.whole_pages") ? 2 : 1;
    volatile int *object = map(create(0, pages));
    int soiled = 0;
    testing("zeroing");
    for (int i = 0; i < pages * WORDS; i++)
        soiled += object[i] != 0;
    expect("Words of a new object that are not 0", soiled, 0);
    done();
}
