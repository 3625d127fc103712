// The file system, from blocks up to paths. A function that returns an inode gives its caller a use
// of it, to be given back with inode_release; it returns NULL if it fails.
#pragma once

#include "abi.h"
#include "disk_format.h"

struct inode {
    uint number;
    uint users; // 0 if this entry of the table is free
    struct disk_inode disk;
};

// blocks.c
extern struct superblock superblock;
void blocks_init(void);
uint block_allocate(void);
void block_free(uint block);

// inode.c
struct inode *inode_open(uint number);
struct inode *inode_create(short type);
struct inode *inode_retain(struct inode *inode);
void inode_release(struct inode *inode);
void inode_save(const struct inode *inode);

// contents.c
uint inode_read(struct inode *inode, void *to, uint offset, uint count);
uint inode_write(struct inode *inode, const void *from, uint offset, uint count);
void inode_free_blocks(struct inode *inode);

// directory.c
struct inode *directory_open(struct inode *directory, const char *name);
bool directory_add(struct inode *directory, const char *name, struct inode *inode);
bool directory_remove(struct inode *directory, const char *name);
struct inode *directory_create(struct inode *directory, const char *name, short type);

// path.c
struct inode *path_open(struct inode *start, const char *path);
struct inode *path_open_parent(struct inode *start, const char *path, char name[NAME_LENGTH + 1]);
struct inode *path_create(struct inode *start, const char *path, short type);
