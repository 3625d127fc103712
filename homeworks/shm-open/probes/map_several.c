#include "objects.h"

void probe(void)
{
    int pages = passes("trunc.whole_pages") ? 2 : 1;
    volatile int *places[4];
    testing("several");
    for (int i = 0; i < 3; i++)
        places[i] = expect_mapping("shm_map of one more object", create(i, pages), O_RDWR);
    places[3] = (int *)new_pages(pages);
    for (int i = 0; i < 4 * pages; i++)
        places[i / pages][i % pages * WORDS] = content_of(i);
    int kept = 0;
    for (int i = 0; i < 4 * pages; i++)
        kept += places[i / pages][i % pages * WORDS] == content_of(i);
    expect("Pages of three objects and of the heap that kept what was written", kept, 4 * pages);
    done();
}
