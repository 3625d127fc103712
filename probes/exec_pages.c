// The object starts a page, so that miscounting the offset is exec.straddle's business alone.
#include "several_pages.h"

void probe(void)
{
    check_mapped_whole(new_pages(3), 2 * PAGE + 4 * (10 + drawn(20) % 500));
}
