#include "homework.h"

void probe(void)
{
    share_simple(0);
    testing("mapping directory inheritance ?records");
    start_execed(find_mapping);
}
