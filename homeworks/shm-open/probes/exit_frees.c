#include "objects.h"

static int index;

static void child(void)
{
    map(create(index, passes("trunc.whole_pages") ? 3 : 1))[0] = 1;
}

static void round(void)
{
    index++;
    start_forked(child);
    wait();
}

void probe(void)
{
    if (!passes("exit.keeps"))
        testing("early_free");
    else if (!passes("close.destroys"))
        testing("destroying");
    else
        testing(passes("exit.closes") ? "leak" : "exit");
    expect_no_leak(round);
    done();
}
