#include "homework.h"

static void caller(void)
{
    static const int order[] = {1, 2, 0};
    for (int i = 0; i < 3; i++) {
        lookup(order[i]);
        set_up("The address that get_data stored", (int)*answer(), 0, (int)UNMAPPED - 1);
        expect("The number found at the address that get_data stored", *(int *)*answer(),
               content_of(order[i]));
    }
    done();
}

void probe(void)
{
    for (int slot = 0; slot < 3; slot++)
        share_simple(slot);
    run_as_caller(caller);
}
