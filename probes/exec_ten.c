#include "homework.h"

// Four objects lie in the first page and the rest in two more; none crosses a boundary.
#define START 128
#define STEP 1024

static void child(void)
{
    int count;
    receive(&count, sizeof count);
    bool keeps_offsets = passes("exec.offset") && passes("get_data.several");
    for (int slot = 0; slot < count; slot++) {
        void *object = address_in_child(slot);
        expect_same_frames(slot, object);
        if (keeps_offsets)
            set_up("The offset within its page of one of the ten objects", (unsigned)object % PAGE,
                   (START + slot * STEP) % PAGE, (START + slot * STEP) % PAGE);
    }
    done();
}

// share_data.full and fork.all_ten charge for the tenth object; without it, nine must be mapped.
void probe(void)
{
    char *first = new_pages(3) + START;
    int count = 9;
    if (passes("fork.all_ten")) {
        count = share_ten(first, STEP);
    } else {
        for (int slot = 0; slot < count; slot++)
            share(slot, first + slot * STEP, small_size());
    }
    send(&count, sizeof count);
    testing(needs_other_objects()    ? "ten ?mapping ?address"
            : passes("fork.all_ten") ? "ten"
                                     : "ten all_ten");
    start_execed(child);
}
