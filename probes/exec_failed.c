#include "homework.h"

static void program(void)
{
    expect_same_frames(0, (void *)lookup(0));
    done();
}

static void child(void)
{
    const char *arguments[] = {"none", 0};
    expect("exec of a program that does not exist", exec("/bin/no.such", arguments), -1);
    exec_into(program);
}

void probe(void)
{
    share_simple(0);
    start_forked(child);
}
