// Shows that an object which lies in several pages is mapped whole. Where the kernel can map
// several objects, a second one follows it and must not get in its way.
#include "homework.h"

static void child(void)
{
    int size;
    receive(&size, sizeof size);
    void *object = address_in_child(0);
    touch(object, size);
    expect_same_frames(0, object);
    if (passes("exec.ten"))
        expect_same_frames(1, address_in_child(1));
    done();
}

static void check_mapped_whole(char *object, int size)
{
    share(0, object, size);
    if (passes("exec.ten"))
        share_simple(1);
    send(&size, sizeof size);
    testing(needs_other_objects() ? "pages ?mapping ?address" : "pages");
    start_execed(child);
}
