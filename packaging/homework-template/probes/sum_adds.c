#include "probe.h"

void probe(void)
{
    int a = 1 + drawn(0) % 1000, b = 1 + drawn(1) % 1000;
    expect("The sum of two numbers", call_with(0, (int[MAX_ARGUMENTS]){a, b}), a + b);
    done();
}
