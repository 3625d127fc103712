#include "protection.h"

void probe(void)
{
    int ends[2];
    set_up("pipe", pipe(ends), 0, 0);
    set_up("write of a good buffer", write(ends[1], "!", 1), 1, 1);
    testing(passes("null.exec") ? "null_argument" : "page_zero");
    expect("write from a null pointer", write(ends[1], 0, 1), -1);
    expect("read into a null pointer", read(ends[0], 0, 1), -1);
    done();
}
