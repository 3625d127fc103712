// Shows that a forked child has its parent's objects, at their addresses. The plain way is to ask
// get_data. Where that does not answer before exec, the records are looked for in the kernel's
// memory, and a get_data that works in the parent must then work after exec.
#include "homework.h"

static int *objects[10];
static int count;

static void ask_before_exec(void)
{
    for (int slot = 0; slot < count; slot++) {
        volatile int *object = expect_found(
            "get_data in a forked child, of a name that its parent shared", name_of(slot));
        expect("The address of an object in the forked child", (int)object, (int)objects[slot]);
    }
    done();
}

static void ask_after_exec(void)
{
    expect_found("get_data in the child, of a name that its parent shared", name_of(0));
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
        before[slot] = kernel_words_holding(objects[slot]);
    start_forked(wait_in_child);
    await_child();
    for (int slot = 0; slot < count; slot++)
        expect_between("Words of kernel data that came to hold an object's address across fork",
                       kernel_words_holding(objects[slot]) - before[slot], 1, ANY);
    if (count > 1 || try_lookup(name_of(0)) < 0)
        done();
    start_execed(ask_after_exec);
}

// share_data.full charges for a table of nine.
static void check_inheritance(bool all_ten)
{
    if (all_ten) {
        relying_on("several");
        for (; count < 10; count++) {
            objects[count] = simple_place(count);
            if (offer_as(name_of(count), count, objects[count], simple_size()) < 0)
                break;
        }
        need_objects(count, 9);
    } else {
        objects[count++] = share_simple(0);
    }
    testing(all_ten ? "all_ten several" : "inheritance forking");
    if (trying("lookup"))
        start_forked(ask_before_exec);
    else
        look_in_kernel();
}
