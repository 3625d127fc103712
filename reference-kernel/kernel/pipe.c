// Pipes. A read waits for at least one byte, and returns 0 once the writing end is closed. A write
// waits until all of it is in, and fails once the reading end is closed. A pipe fills one frame.

#include "file.h"
#include "process.h"
#include "ring.h"

// Readers and writers alike block on the pipe's address.
struct pipe {
    bool reader_gone;
    bool writer_gone;
    struct ring ring;
};

_Static_assert(sizeof(struct pipe) <= PAGE_SIZE, "a pipe must fit in a frame");

struct pipe *pipe_create(void)
{
    return frame_zeroed();
}

void pipe_close(struct pipe *pipe, bool writing_end)
{
    if (writing_end)
        pipe->writer_gone = true;
    else
        pipe->reader_gone = true;
    wake_all(pipe);
    if (pipe->reader_gone && pipe->writer_gone)
        kfree(pipe);
}

int pipe_read(struct pipe *pipe, char *to, uint count)
{
    while (count > 0 && pipe->ring.count == 0 && !pipe->writer_gone) {
        if (!block_on(pipe))
            return -1;
    }
    count = min(count, pipe->ring.count);
    for (uint i = 0; i < count; i++)
        to[i] = ring_take(&pipe->ring);
    wake_all(pipe);
    return count;
}

int pipe_write(struct pipe *pipe, const char *from, uint count)
{
    uint done = 0;
    while (!pipe->reader_gone) {
        while (done < count && ring_space(&pipe->ring) > 0)
            ring_put(&pipe->ring, from[done++]);
        wake_all(pipe);
        if (done == count)
            return count;
        if (!block_on(pipe))
            break;
    }
    return -1;
}
