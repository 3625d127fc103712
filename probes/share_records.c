// A call that only returns the right codes must earn nothing. Any trace of the record will do.
#include "homework.h"

void probe(void)
{
    int *object = simple_place(0);
    int before = kernel_words_holding(object);
    testing("refusal");
    expect_between("share_data of a valid object", offer_as(name_of(0), 0, object, simple_size()),
                   0, ANY);
    if (trying("mapping")) {
        start_execed(find_mapping);
        return;
    }
    if (trying("lookup"))
        expect("The address that get_data gives back",
               (int)expect_found("get_data of it", name_of(0)), (int)object);
    else
        expect_between("Words of kernel data that came to hold the object's address",
                       kernel_words_holding(object) - before, 1, ANY);
    done();
}
