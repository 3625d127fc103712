#include "homework.h"

static void child(void)
{
    expect_same_frames(0, address_in_child(0));
    expect_same_frames(1, address_in_child(1));
    done();
}

void probe(void)
{
    share(0, new_pages(2) + PAGE - 4 * (1 + drawn(20) % 12), SMALL);
    share_simple(1);
    start_execed(child);
}
