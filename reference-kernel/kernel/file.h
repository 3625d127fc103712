// Open files: what a descriptor refers to.
#pragma once

#include "types.h"

// It has an inode or a pipe, never both. A pipe's two ends are two files.
struct file {
    uint users; // 0 if this entry of the table is free
    bool readable;
    bool writable;
    struct inode *inode;
    uint offset;
    struct pipe *pipe;
};

// file.c
struct file *file_create(bool readable, bool writable);
struct file *file_retain(struct file *file);
void file_release(struct file *file);
int file_read(struct file *file, char *to, uint count);
int file_write(struct file *file, const char *from, uint count);

// pipe.c
struct pipe *pipe_create(void);
void pipe_close(struct pipe *pipe, bool writing_end);
int pipe_read(struct pipe *pipe, char *to, uint count);
int pipe_write(struct pipe *pipe, const char *from, uint count);
