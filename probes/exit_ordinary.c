#include "homework.h"

static void program(void)
{
    char *heap = new_pages(4);
    heap[5 * PAGE - 1] = 1;
    set_up("sbrk that gives two pages back", (int)sbrk(-2 * PAGE), 0, ANY);
    tell_parent();
}

static void one_round(void)
{
    int ends[2];
    set_up("pipe", pipe(ends), 0, 0);
    start_execed(program);
    await_child();
    set_up("wait for a child that shared nothing", wait(), 1, ANY);
    close(ends[0]);
    close(ends[1]);
}

void probe(void)
{
    testing("freeing ?base");
    expect_no_leak(one_round);
    done();
}
