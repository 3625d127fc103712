// Builds the file system image on the host: mkfs IMAGE FILE...
//
// A file whose name starts with an underscore is a program, and goes to /bin without the
// underscore; any other goes to /home. The host must be little-endian, as the guest is.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernel/abi.h"
#include "kernel/disk_format.h"

enum {
    BLOCKS = 1000,
    INODES = 200,
    INODE_START = SUPERBLOCK + 1,
    BITMAP_START = INODE_START + INODES / INODES_PER_BLOCK + 1,
    DATA_START = BITMAP_START + BLOCKS / BITS_PER_BLOCK + 1,
};

static uchar image[BLOCKS][BLOCK_SIZE];
static struct disk_inode inodes[INODES];
static uint next_block = DATA_START;
static uint next_inode = ROOT_INODE;

static void fail(const char *subject, const char *problem)
{
    fprintf(stderr, "mkfs: %s: %s\n", subject, problem);
    exit(1);
}

// The block that `slot` names, allocated on first use.
static uchar *block_in(uint *slot)
{
    if (*slot == 0) {
        if (next_block == BLOCKS)
            fail("image", "out of blocks");
        *slot = next_block++;
    }
    return image[*slot];
}

static void append(uint number, const void *data, uint count)
{
    struct disk_inode *inode = &inodes[number];
    for (uint i = 0; i < count; i++, inode->size++) {
        uint index = inode->size / BLOCK_SIZE;
        uint *slot = index < DIRECT_BLOCKS
                         ? &inode->direct[index]
                         : (uint *)block_in(&inode->indirect) + (index - DIRECT_BLOCKS);
        block_in(slot)[inode->size % BLOCK_SIZE] = ((const uchar *)data)[i];
    }
}

static uint new_inode(short type)
{
    if (next_inode == INODES)
        fail("image", "out of inodes");
    inodes[next_inode] = (struct disk_inode){.type = type, .links = 1};
    return next_inode++;
}

static void add_entry(uint directory, const char *name, uint number)
{
    struct dirent entry = {.inum = number};
    if (strlen(name) > sizeof entry.name)
        fail(name, "name too long");
    memcpy(entry.name, name, strlen(name));
    append(directory, &entry, sizeof entry);
}

static uint new_directory(void)
{
    uint number = new_inode(T_DIR);
    add_entry(number, ".", number);
    add_entry(number, "..", ROOT_INODE);
    return number;
}

static uint add_to_root(const char *name)
{
    uint number = new_directory();
    add_entry(ROOT_INODE, name, number);
    inodes[ROOT_INODE].links++;
    return number;
}

static void add_file(uint directory, const char *name, const char *path)
{
    static uchar contents[MAX_FILE_SIZE + 1];
    FILE *file = fopen(path, "rb");
    if (!file)
        fail(path, "cannot open");
    uint size = fread(contents, 1, sizeof contents, file);
    if (ferror(file))
        fail(path, "cannot read");
    if (size > MAX_FILE_SIZE)
        fail(path, "too large for this file system");
    fclose(file);

    uint number = new_inode(T_FILE);
    append(number, contents, size);
    add_entry(directory, name, number);
}

static void save(const char *path)
{
    struct superblock super = {
        .size = BLOCKS,
        .data_blocks = BLOCKS - DATA_START,
        .inodes = INODES,
        .log_start = INODE_START,
        .inode_start = INODE_START,
        .bitmap_start = BITMAP_START,
    };
    uchar *bytes = (uchar *)image;
    memcpy(bytes + SUPERBLOCK * BLOCK_SIZE, &super, sizeof super);
    memcpy(bytes + INODE_START * BLOCK_SIZE, inodes, sizeof inodes);
    for (uint block = 0; block < next_block; block++)
        bytes[BITMAP_START * BLOCK_SIZE + block / 8] |= 1 << block % 8;

    FILE *file = fopen(path, "wb");
    if (!file || fwrite(image, sizeof image, 1, file) != 1 || fclose(file) != 0)
        fail(path, "cannot write");
}

int main(int argc, char *argv[])
{
    if (argc < 2)
        fail("usage", "mkfs IMAGE FILE...");
    new_directory();
    uint bin = add_to_root("bin");
    uint home = add_to_root("home");
    add_to_root("dev");

    for (int i = 2; i < argc; i++) {
        const char *slash = strrchr(argv[i], '/');
        const char *name = slash ? slash + 1 : argv[i];
        if (name[0] == '_')
            add_file(bin, name + 1, argv[i]);
        else
            add_file(home, name, argv[i]);
    }
    save(argv[1]);
    return 0;
}
