#include "reads.h"

// A pipe each, so that no lock of a pipe keeps the two reads apart.
static int pipes[2][2];
static int last, usual_rise;

static void read_once(int who)
{
    char byte = 0;
    write(pipes[who][1], &byte, 1);
    read(pipes[who][0], &byte, 1);
}

static void check(void)
{
    int now = getreadcount();
    // The first round runs one call after the other, and shows what this kernel counts for them.
    if (usual_rise == 0) {
        usual_rise = now - last;
        expect_rise("The rise of the count after a read on each CPU", usual_rise, 2);
    }
    expect("The rise of the count after two CPUs made one read each", now - last, usual_rise);
    last = now;
}

void probe(void)
{
    open_pipe(pipes[0]);
    open_pipe(pipes[1]);
    last = getreadcount();
    interleave(read_once, check);
    done();
}
