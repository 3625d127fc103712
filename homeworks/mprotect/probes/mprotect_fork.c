#include "protection.h"

static volatile char *page, *other;

static void child(void)
{
    expect("A byte of the protected page, in the child", page[0], 42);
    expect_writable("A page that the parent did not protect, in the child", other);
    fatal_write("The child's write to a page that its parent protected", page);
}

void probe(void)
{
    other = heap_pages(1);
    page = heap_pages(1);
    page[0] = 42;
    mprotect(page, 1);
    expect_killed(child);
    done();
}
