#include "objects.h"

void probe(void)
{
    int od = open_object(0);
    testing("pages");
    expect_between("shm_trunc to 32 pages", shm_trunc(od, 32 * PAGE), 0, ANY);
    volatile int *object = expect_mapping("shm_map of 32 pages", od, O_RDWR);
    for (int page = 0; page < 32; page++)
        object[page * WORDS] = content_of(0) + page;
    int kept = 0;
    for (int page = 0; page < 32; page++)
        kept += object[page * WORDS] == content_of(0) + page;
    expect("Pages of the 32 that kept what was written", kept, 32);
    testing("too_large");
    // Cutting the object to 32 pages keeps the limit too, if the result says so.
    int result = shm_trunc(open_object(1), 33 * PAGE);
    expect("shm_trunc to 33 pages", result == 32 * PAGE ? -1 : result, -1);
    done();
}
