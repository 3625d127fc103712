#include "reads.h"

static void expect_counted(const char *what, int fd, void *buffer)
{
    int before = getreadcount();
    set_up("A read that must fail", read(fd, buffer, 1), -1, -1);
    expect(what, getreadcount() - before, 1);
}

void probe(void)
{
    char byte = 0;
    int ends[2];
    open_pipe(ends);
    write(ends[1], &byte, 1);
    expect_counted("The rise of the count after a read of descriptor -1", -1, &byte);
    expect_counted("The rise of the count after a read into a bad buffer", ends[0],
                   (void *)0x7FFF0000);
    expect_counted("The rise of the count after a read of a pipe's writing end", ends[1], &byte);
    done();
}
