// The basic types, for the kernel, the programs and the host tools alike.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef unsigned char uchar;
typedef unsigned short ushort;
typedef unsigned int uint;

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

static inline uint min(uint a, uint b)
{
    return a < b ? a : b;
}
