// A call that only returns the right codes must earn nothing. Any trace of the record will do.
#include "homework.h"

void probe(void)
{
    char *object = new_pages(1) + (trying("mapping") ? 0 : 4 * (1 + drawn(20) % 900));
    int before = kernel_words_holding(object);
    share(0, object, SMALL);
    if (trying("mapping")) {
        start_execed(find_mapping);
        return;
    }
    if (trying("lookup"))
        expect("The address that get_data gives back", (int)lookup(0), (int)object);
    else
        expect_between("Words of kernel data that came to hold the object's address",
                       kernel_words_holding(object) - before, 1, ANY);
    done();
}
