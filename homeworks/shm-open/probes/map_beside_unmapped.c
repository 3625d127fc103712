#include "objects.h"

void probe(void)
{
    int first = create(0, 1);
    int second = create(1, 1);
    volatile int *later =
        expect_mapping("shm_map while another object is open but not mapped", second, O_RDWR);
    later[0] = content_of(1);
    expect_mapping("shm_map of the object that was opened first", first, O_RDWR)[0] = content_of(0);
    expect("The word of the object that was mapped first", later[0], content_of(1));
    done();
}
