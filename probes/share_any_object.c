// Each object is the only one of a child, so that a small table costs nothing here.
#include "homework.h"

static const char *what, *name;
static char *address;
static int size;

static void child(void)
{
    int result = share_data(name, address, size);
    expect_between(what, trying("any_result") ? 0 : result, 0, ANY);
    tell_parent();
    park();
}

static void offer(const char *description, int name_length, char *object, int bytes)
{
    what = description;
    name = drawn_name(0, name_length);
    address = object;
    size = bytes;
    start_forked(child);
    await_child();
}

void probe(void)
{
    static char data[SMALL];
    char *heap = new_pages(3);
    testing("refusal");
    offer("share_data of one byte at an odd address", 6, heap + 7, 1);
    offer("share_data of an object of three pages", 6, heap, 3 * PAGE);
    offer("share_data of an object that crosses a page boundary", 6, heap + PAGE - 8, 16);
    offer("share_data of a global variable", 6, data, sizeof data);
    offer("share_data of a variable on the stack", 6, stack_room(), sizeof(int));
    offer("share_data of the last bytes of the process", 6, sbrk(0) - 8, 8);
    offer("share_data with a name of one letter", 1, heap, sizeof(int));
    done();
}
