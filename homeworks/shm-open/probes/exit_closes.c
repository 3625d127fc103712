#include "objects.h"

static void child(void)
{
    map(create(0, 1))[0] = content_of(0);
}

void probe(void)
{
    testing(passes("exit.keeps") ? "exit" : "early_free");
    start_forked(child);
    wait();
    expect_destroyed("Words that outlived the only process that had the object open", 0);
    done();
}
