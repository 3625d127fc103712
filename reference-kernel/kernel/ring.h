// A queue of bytes, for pipes and the console. All zeros is an empty one. The caller checks that
// there is space before it puts, and a byte before it peeks or takes.
#pragma once

#include "types.h"

#define RING_SIZE 2048

struct ring {
    uint first;
    uint count;
    char bytes[RING_SIZE];
};

static inline uint ring_space(const struct ring *ring)
{
    return RING_SIZE - ring->count;
}

static inline void ring_put(struct ring *ring, char c)
{
    ring->bytes[(ring->first + ring->count++) % RING_SIZE] = c;
}

static inline char ring_peek(const struct ring *ring)
{
    return ring->bytes[ring->first];
}

static inline char ring_take(struct ring *ring)
{
    char c = ring_peek(ring);
    ring->first = (ring->first + 1) % RING_SIZE;
    ring->count--;
    return c;
}
