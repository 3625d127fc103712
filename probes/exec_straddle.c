#include "several_pages.h"

// Only the object's last byte lies in the second page.
void probe(void)
{
    check_mapped_whole(new_pages(2) + PAGE + 1 - small_size(), small_size());
}
