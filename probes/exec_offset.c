#include "homework.h"

static char data[1024] = {1};

// Where a small object fits in a buffer without starting a page or crossing into the next.
static char *inside_a_page(char *buffer, int slot)
{
    char *start = buffer + (-(unsigned)buffer & 3) + 4 * (drawn(20 + slot) % 32);
    while ((unsigned)start % PAGE == 0 || (unsigned)start % PAGE > PAGE - SMALL)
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
    int offsets[3];
    receive(offsets, sizeof offsets);
    for (int slot = 0; slot < 3; slot++) {
        volatile int *object = lookup(slot);
        expect(what[slot], (unsigned)object % PAGE, offsets[slot]);
        expect_same_frames(slot, (void *)object);
    }
    done();
}

void probe(void)
{
    char stack[512];
    char *buffers[] = {data, new_pages(1) + 1000, stack};
    int offsets[3];
    for (int slot = 0; slot < 3; slot++)
        offsets[slot] = (unsigned)share(slot, inside_a_page(buffers[slot], slot), SMALL) % PAGE;
    send(offsets, sizeof offsets);
    start_execed(child);
    park();
}
