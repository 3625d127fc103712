#include "homework.h"

void probe(void)
{
    share_simple(0);
    start_execed(find_mapping);
}
