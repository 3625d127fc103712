#include "homework.h"

static void grandchild(void)
{
    expect("A grandchild reads the object", *lookup(0), content_of(0));
    done();
}

static void child(void)
{
    start_execed(grandchild);
    park();
}

void probe(void)
{
    share_simple(0);
    start_execed(child);
}
