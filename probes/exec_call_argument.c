#include "homework.h"

static void child(void)
{
    int ends[2];
    set_up("pipe", pipe(ends), 0, 0);
    expect("write of 4 bytes from a shared object", write(ends[1], (void *)lookup(0), 4), 4);
    done();
}

void probe(void)
{
    share_simple(0);
    start_execed(child);
}
