#include "objects.h"

static void child(void)
{
    map(create(0, 1))[0] = content_of(0);
    fatal_write("A write into the kernel", IN_KERNEL);
}

void probe(void)
{
    expect_killed(child);
    expect_destroyed("Words that outlived the killed process that had the object open", 0);
    done();
}
