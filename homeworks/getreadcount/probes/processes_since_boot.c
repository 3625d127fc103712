#include "reads.h"

static void after_exec(void)
{
    // One more is the shell's, which read this probe's name.
    expect_between("The first getreadcount since boot, after 40 reads and an exec", getreadcount(),
                   41, ANY);
    done();
}

void probe(void)
{
    char byte = 0;
    int ends[2];
    open_pipe(ends);
    for (int i = 0; i < 40; i++) {
        write(ends[1], &byte, 1);
        read(ends[0], &byte, 1);
    }
    exec_into(after_exec);
}
