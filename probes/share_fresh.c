// Two children in turn get the same slot of the process table, and share the same names.
#include "homework.h"

static void first(void)
{
    int count = share_up_to(10);
    send(&count, sizeof count);
    excuse_crash("The kernel broke when that process ended, which exit is charged for.");
}

static void second(void)
{
    int count, accepted = 0;
    receive(&count, sizeof count);
    for (int slot = 0; slot < count; slot++)
        accepted += offer_simple(name_of(slot), slot) >= 0;
    testing("stale");
    // A kernel may leave it to fork to overwrite the records.
    if (accepted < count && count >= 9 && !passes("fork.all_ten"))
        relying_on("all_ten inheritance");
    expect("Of the names that an ended process had used, those that the next one could share",
           accepted, count);
    done();
}

void probe(void)
{
    start_forked(first);
    wait();
    start_forked(second);
}
