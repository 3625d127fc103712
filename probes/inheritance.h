// Shows that a forked child has its parent's objects, at their addresses. The plain way is to ask
// get_data. Where that does not answer before exec, the records are looked for in the kernel's
// memory, and a get_data that works in the parent must then work after exec.

#include "homework.h"

#define STEP 136

static char *first;
static int count;

static void ask_before_exec(void)
{
    for (int slot = 0; slot < count; slot++) {
        set_up("get_data in a forked child, of a name that its parent shared",
               try_lookup(name_of(slot)), 0, ANY);
        expect("The address of an object in the forked child", (int)*answer(),
               (int)first + slot * STEP);
    }
    done();
}

static void ask_after_exec(void)
{
    set_up("get_data in the child, of a name that its parent shared", try_lookup(name_of(0)), 0,
           ANY);
    done();
}

static void wait_in_child(void)
{
    tell_parent();
    park();
}

static void look_in_kernel(void)
{
    int before[10];
    for (int slot = 0; slot < count; slot++)
        before[slot] = kernel_words_holding(first + slot * STEP);
    start_forked(wait_in_child);
    await_child();
    for (int slot = 0; slot < count; slot++)
        expect_between("Words of kernel data that came to hold an object's address across fork",
                       kernel_words_holding(first + slot * STEP) - before[slot], 1, ANY);
    if (try_lookup(name_of(0)) < 0)
        done();
    start_execed(ask_after_exec);
}

static void check_inheritance(bool all_ten)
{
    first = new_pages(1) + 4 * (1 + drawn(20) % 500);
    if (all_ten) {
        count = share_ten(first, STEP);
    } else {
        share(0, first, SMALL);
        share(1, first + STEP, SMALL);
        count = 2;
    }
    if (trying("lookup"))
        start_forked(ask_before_exec);
    else
        look_in_kernel();
}
