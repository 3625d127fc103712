// The superblock, and the bitmap that says which blocks are in use.

#include "devices.h"
#include "fs.h"
#include "string.h"

struct superblock superblock;

void blocks_init(void)
{
    uchar block[BLOCK_SIZE];
    disk_read(SUPERBLOCK, block);
    memcpy(&superblock, block, sizeof superblock);
}

static uint bitmap_for(uint block)
{
    return superblock.bitmap_start + block / BITS_PER_BLOCK;
}

// Returns a zeroed block, or 0 if the disk is full.
uint block_allocate(void)
{
    uchar bits[BLOCK_SIZE];
    for (uint block = 0; block < superblock.size; block++) {
        uint bit = block % BITS_PER_BLOCK;
        if (bit == 0)
            disk_read(bitmap_for(block), bits);
        if (bits[bit / 8] & 1 << bit % 8)
            continue;
        bits[bit / 8] |= 1 << bit % 8;
        disk_write(bitmap_for(block), bits);
        disk_write(block, memset(bits, 0, sizeof bits));
        return block;
    }
    return 0;
}

void block_free(uint block)
{
    uchar bits[BLOCK_SIZE];
    uint bit = block % BITS_PER_BLOCK;
    disk_read(bitmap_for(block), bits);
    bits[bit / 8] &= ~(1 << bit % 8);
    disk_write(bitmap_for(block), bits);
}
