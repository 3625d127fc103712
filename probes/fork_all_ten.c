#include "inheritance.h"

void probe(void)
{
    check_inheritance(true);
}
