#include "reads.h"

static void nothing(void)
{
}

void probe(void)
{
    int ends[2];
    int before = getreadcount();
    open_pipe(ends);
    write(ends[1], "!", 1);
    close(ends[0]);
    sleep(1);
    expect("The rise of the count after pipe, write, close and sleep", getreadcount() - before, 0);
    start_execed(nothing);
    wait();
    expect("The rise of the count after a child's exec, which reads a file inside the kernel",
           getreadcount() - before, 0);
    done();
}
