#include "objects.h"

void probe(void)
{
    int od = open_object(0);
    testing("pages");
    expect_between("shm_trunc to one byte more than a page", shm_trunc(od, PAGE + 1), 0, ANY);
    volatile int *object = expect_mapping("shm_map of that object", od, O_RDWR);
    object[WORDS - 1] = content_of(0);
    object[2 * WORDS - 1] = content_of(1);
    expect("The last word of its first page", object[WORDS - 1], content_of(0));
    expect("The last word of its second page", object[2 * WORDS - 1], content_of(1));
    done();
}
