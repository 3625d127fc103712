// The bytes of a file. Reads and writes return how many moved: fewer than asked at the end of the
// file, at the largest file size, or on a full disk. Files have no holes.

#include "devices.h"
#include "fs.h"
#include "string.h"

// The disk block that holds a file's `offset`. With `extend` it is allocated if need be, and 0
// means that the disk is full.
static uint block_at(struct disk_inode *file, uint offset, bool extend)
{
    uint index = offset / BLOCK_SIZE;
    uint *slot = index < DIRECT_BLOCKS ? &file->direct[index] : &file->indirect;
    if (*slot == 0 && extend)
        *slot = block_allocate();
    if (*slot == 0 || index < DIRECT_BLOCKS)
        return *slot;

    uint further[INDIRECT_BLOCKS];
    disk_read(file->indirect, further);
    slot = &further[index - DIRECT_BLOCKS];
    if (*slot == 0 && extend) {
        *slot = block_allocate();
        disk_write(file->indirect, further);
    }
    return *slot;
}

uint inode_read(struct inode *inode, void *to, uint offset, uint count)
{
    uint size = min(inode->disk.size, MAX_FILE_SIZE);
    count = offset < size ? min(count, size - offset) : 0;
    for (uint done = 0, part; done < count; done += part, offset += part) {
        char data[BLOCK_SIZE];
        part = min(count - done, BLOCK_SIZE - offset % BLOCK_SIZE);
        disk_read(block_at(&inode->disk, offset, false), data);
        memcpy((char *)to + done, data + offset % BLOCK_SIZE, part);
    }
    return count;
}

uint inode_write(struct inode *inode, const void *from, uint offset, uint count)
{
    uint done = 0;
    while (done < count && offset < MAX_FILE_SIZE) {
        uint block = block_at(&inode->disk, offset, true);
        if (block == 0)
            break;
        char data[BLOCK_SIZE];
        uint part = min(count - done, BLOCK_SIZE - offset % BLOCK_SIZE);
        disk_read(block, data);
        memcpy(data + offset % BLOCK_SIZE, (const char *)from + done, part);
        disk_write(block, data);
        done += part;
        offset += part;
    }
    if (offset > inode->disk.size)
        inode->disk.size = offset;
    inode_save(inode);
    return done;
}

static void free_listed(const uint *blocks, uint count)
{
    for (uint i = 0; i < count; i++) {
        if (blocks[i] != 0)
            block_free(blocks[i]);
    }
}

void inode_free_blocks(struct inode *inode)
{
    free_listed(inode->disk.direct, DIRECT_BLOCKS);
    if (inode->disk.indirect != 0) {
        uint further[INDIRECT_BLOCKS];
        disk_read(inode->disk.indirect, further);
        free_listed(further, INDIRECT_BLOCKS);
        block_free(inode->disk.indirect);
    }
}
