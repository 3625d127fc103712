#include "objects.h"

void probe(void)
{
    int od = create(0, 1);
    testing("mapping");
    volatile int *object = expect_mapping("shm_map with O_RDWR", od, O_RDWR);
    object[0] = content_of(0);
    object[WORDS - 1] = content_of(1);
    expect("The object's first word", object[0], content_of(0));
    expect("The object's last word", object[WORDS - 1], content_of(1));
    done();
}
