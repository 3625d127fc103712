#include "protection.h"

static char variables[3 * PAGE];

static void protect_and_write(const char *call, const char *write, char *page)
{
    int result = mprotect(page, 1);
    if (result == -1)
        expect(call, result, 0);
    empty_tlb();
    fatal_write(write, page);
}

// Variables may share this page, so nothing is written between the call and the fatal write.
static void in_code(void)
{
    protect_and_write("mprotect of the program's first page", "A write to protected code",
                      (char *)((unsigned)call_with & -PAGE));
}

static void in_variables(void)
{
    protect_and_write("mprotect of a page of variables", "A write to a protected variable",
                      (char *)((unsigned)(variables + PAGE) & -PAGE));
}

static void at_the_end(void)
{
    protect_and_write("mprotect of the last page of the process",
                      "A write to the protected last page", last_page());
}

void probe(void)
{
    expect_killed(in_code);
    expect_killed(in_variables);
    // A kernel that wants a page more is charged for that, and rightly finds none here.
    if (!stops_early())
        expect_killed(at_the_end);
    done();
}
