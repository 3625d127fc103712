// Each kind of object has a parent of its own, so that only one is mapped at a time.
#include "homework.h"

static struct {
    int kind;
    char *address;
} object;

// Where a small object fits in a buffer without starting a page or crossing into the next.
static char *inside_a_page(char *buffer)
{
    char *start = buffer + (-(unsigned)buffer & 3) + 4 * (drawn(20 + object.kind) % 32);
    while ((unsigned)start % PAGE == 0 || (unsigned)start % PAGE > PAGE - SMALL - 1)
        start += SMALL;
    return start;
}

static void child(void)
{
    static const char *const what[] = {
        "The offset within its page of an object in the parent's data",
        "The offset within its page of an object on the parent's heap",
        "The offset within its page of an object on the parent's stack",
    };
    receive(&object, sizeof object);
    void *found = (void *)lookup(0);
    expect(what[object.kind], (unsigned)found % PAGE, (unsigned)object.address % PAGE);
    expect_same_frames(0, found);
    tell_parent();
    park();
}

static void parent(void)
{
    bool one_byte =
        object.kind == 1 && passes("share_data.any_object") && passes("get_data.several");
    share(0, object.address, one_byte ? 1 : small_size());
    send(&object, sizeof object);
    start_execed(child);
    park();
}

void probe(void)
{
    static char data[1024] = {1};
    char *buffers[] = {data, new_pages(1) + 3000, stack_room()};
    testing(needs_other_objects() ? "offset ?both_ways ?mapping ?address" : "offset ?both_ways");
    for (object.kind = 0; object.kind < 3; object.kind++) {
        object.address = inside_a_page(buffers[object.kind]) + (object.kind == 1);
        start_forked(parent);
        await_child();
    }
    done();
}
