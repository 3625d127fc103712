// Three children, so that a stray copy of the address on a stack cannot pass for the field.
#include "homework.h"

static void child(void)
{
    tell_parent();
    park();
}

void probe(void)
{
    share_simple(0);
    testing("directory inheritance ?all_ten");
    if (trying("mapping")) {
        start_execed(find_mapping);
        return;
    }
    int before = kernel_words_holding_directory();
    for (int i = 0; i < 3; i++) {
        start_forked(child);
        await_child();
    }
    expect_between(
        "Words of kernel data that came to hold the parent's page directory across three forks",
        kernel_words_holding_directory() - before, 3, ANY);
    done();
}
