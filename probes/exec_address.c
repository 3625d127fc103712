#include "homework.h"

static void child(void)
{
    volatile int *object = expect_found("get_data in the child, after exec", name_of(0));
    expect_same_frames(0, (void *)object);
    // The other eight may lie in the same frame, so the frame alone could be the wrong object's.
    if (trying("nine_objects"))
        expect("The number found at the address that get_data stored", *object, content_of(0));
    done();
}

void probe(void)
{
    share_simple(0);
    testing("address lookup");
    start_execed(child);
}
