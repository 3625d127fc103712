// The inodes in use. Each is in memory once, however many use it; whoever changes one saves it.
// A file is deleted when it has neither a name nor a user.

#include "devices.h"
#include "fs.h"
#include "print.h"

// Enough for every open file, every current directory, and a path being followed.
#define MAX_OPEN_INODES 200

static struct inode open_inodes[MAX_OPEN_INODES];

static uint block_for(uint number)
{
    return superblock.inode_start + number / INODES_PER_BLOCK;
}

struct inode *inode_open(uint number)
{
    struct inode *spare = NULL;
    for (struct inode *inode = open_inodes; inode < open_inodes + MAX_OPEN_INODES; inode++) {
        if (inode->users == 0)
            spare = inode;
        else if (inode->number == number)
            return inode_retain(inode);
    }
    if (!spare)
        panic("too many inodes in use");

    struct disk_inode block[INODES_PER_BLOCK];
    disk_read(block_for(number), block);
    *spare = (struct inode){number, 1, block[number % INODES_PER_BLOCK]};
    return spare;
}

void inode_save(const struct inode *inode)
{
    struct disk_inode block[INODES_PER_BLOCK];
    disk_read(block_for(inode->number), block);
    block[inode->number % INODES_PER_BLOCK] = inode->disk;
    disk_write(block_for(inode->number), block);
}

static uint find_free_number(void)
{
    struct disk_inode block[INODES_PER_BLOCK];
    for (uint number = 0; number < superblock.inodes; number++) {
        if (number % INODES_PER_BLOCK == 0)
            disk_read(block_for(number), block);
        if (number > ROOT_INODE && block[number % INODES_PER_BLOCK].type == 0)
            return number;
    }
    return 0;
}

// The new inode has no name yet, so releasing it deletes it again.
struct inode *inode_create(short type)
{
    uint number = find_free_number();
    if (number == 0)
        return NULL;
    struct inode *inode = inode_open(number);
    inode->disk = (struct disk_inode){.type = type};
    inode_save(inode);
    return inode;
}

struct inode *inode_retain(struct inode *inode)
{
    inode->users++;
    return inode;
}

void inode_release(struct inode *inode)
{
    if (--inode->users > 0 || inode->disk.links > 0)
        return;
    inode_free_blocks(inode);
    inode->disk = (struct disk_inode){0};
    inode_save(inode);
}
