// The homework's call, and the steps that its probes have in common. The shell waits while a probe
// runs, so every read is the probe's own. Waiting for another process is a read too.

#ifndef READS_H
#define READS_H

#include "probe.h"

#define ANY 0x7FFFFFFF

static inline int getreadcount(void)
{
    return new_call(0, 0, 0, 0);
}

static inline void open_pipe(int ends[2])
{
    set_up("pipe", pipe(ends), 0, 0);
}

// Makes `calls` reads that succeed, of `size` bytes each and 64 in all at most. Returns by how much
// the count rose, with no other call in between.
static inline int rise_after_reads(int calls, int size)
{
    static char bytes[64];
    int ends[2];
    open_pipe(ends);
    write(ends[1], bytes, calls * size);
    int before = getreadcount();
    for (int i = 0; i < calls; i++)
        read(ends[0], bytes, size);
    return getreadcount() - before;
}

// count.only_reads charges a kernel that counts other calls too.
static inline void expect_rise(const char *what, int actual, int reads)
{
    expect_between(what, actual, reads, passes("count.only_reads") ? reads : ANY);
}

#endif
