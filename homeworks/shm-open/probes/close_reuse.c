#include "objects.h"

#define ROUNDS 100

void probe(void)
{
    static volatile int *addresses[ROUNDS];
    bool reused = false;
    testing(passes("close.destroys") ? "reuse" : "destroying");
    for (int i = 0; i < ROUNDS; i++) {
        int od = shm_open(name_of(i));
        if (od < 0 || shm_trunc(od, PAGE) < 0 || shm_map(od, answer(), O_RDWR) < 0)
            expect("Objects that could be made and mapped, each closed before the next", i, ROUNDS);
        addresses[i] = *answer();
        for (int earlier = 0; earlier < i; earlier++)
            reused |= addresses[earlier] == addresses[i];
        step("closing", "shm_close", shm_close(od));
    }
    if (!reused)
        expect_between("Different addresses for 100 objects, each closed before the next", ROUNDS,
                       1, ROUNDS - 1);
    done();
}
