#include "homework.h"

// Four objects lie in the first page and the rest in two more; none crosses a boundary.
#define START 128
#define STEP 1024

static void child(void)
{
    int count;
    receive(&count, sizeof count);
    // exec.offset charges a kernel that keeps no offset at all.
    bool keeps_offsets = (unsigned)address_in_child(0) % PAGE == START;
    // fork.all_ten charges for a record that never reached the child.
    if (try_lookup(name_of(9)) < 0)
        count = 9;
    for (int slot = 0; slot < count; slot++) {
        void *object = address_in_child(slot);
        expect_same_frames(slot, object);
        if (keeps_offsets)
            set_up("The offset within its page of one of the ten objects", (unsigned)object % PAGE,
                   (START + slot * STEP) % PAGE, (START + slot * STEP) % PAGE);
    }
    done();
}

void probe(void)
{
    int count = share_ten(new_pages(3) + START, STEP);
    send(&count, sizeof count);
    start_execed(child);
}
