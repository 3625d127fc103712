// The object starts a page, so that miscounting the offset is exec.straddle's business alone.
#include "homework.h"

static void child(void)
{
    expect_same_frames(0, address_in_child(0));
    expect_same_frames(1, address_in_child(1));
    done();
}

void probe(void)
{
    share(0, new_pages(3), 2 * PAGE + 4 * (10 + drawn(20) % 500));
    share_simple(1);
    start_execed(child);
}
