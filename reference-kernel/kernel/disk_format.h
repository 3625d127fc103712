// The file system as it lies on the disk:
//
//   unused block | superblock | log (ignored) | inodes | bitmap of used blocks | data
#pragma once

#include "types.h"

#define BLOCK_SIZE 512
#define SUPERBLOCK 1
#define ROOT_INODE 1
#define NAME_LENGTH 14

#define DIRECT_BLOCKS 12
#define INDIRECT_BLOCKS (BLOCK_SIZE / sizeof(uint))
#define MAX_FILE_SIZE ((DIRECT_BLOCKS + INDIRECT_BLOCKS) * BLOCK_SIZE)
#define INODES_PER_BLOCK (BLOCK_SIZE / sizeof(struct disk_inode))
#define BITS_PER_BLOCK (BLOCK_SIZE * 8)

struct superblock {
    uint size; // of the whole disk, in blocks
    uint data_blocks;
    uint inodes;
    uint log_blocks;
    uint log_start;
    uint inode_start;
    uint bitmap_start;
};

struct disk_inode {
    short type; // 0 if free
    short major;
    short minor;
    short links;
    uint size;
    uint direct[DIRECT_BLOCKS];
    uint indirect; // a block of further block numbers
};

// A directory is a file of these.
struct dirent {
    ushort inum;            // 0 if free
    char name[NAME_LENGTH]; // a name of full length has no terminating zero
};
