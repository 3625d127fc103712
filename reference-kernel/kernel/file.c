// The table of open files. Descriptors made by dup and fork share one entry, and so one offset.
// Reads and writes are passed on to a pipe, the console or the disk.

#include "file.h"
#include "devices.h"
#include "fs.h"

#define MAX_OPEN_FILES 128

static struct file open_files[MAX_OPEN_FILES];

// The caller gives it an inode or a pipe. Returns NULL if the table is full.
struct file *file_create(bool readable, bool writable)
{
    for (struct file *file = open_files; file < open_files + MAX_OPEN_FILES; file++) {
        if (file->users == 0) {
            *file = (struct file){.users = 1, .readable = readable, .writable = writable};
            return file;
        }
    }
    return NULL;
}

struct file *file_retain(struct file *file)
{
    file->users++;
    return file;
}

void file_release(struct file *file)
{
    if (--file->users > 0)
        return;
    if (file->pipe)
        pipe_close(file->pipe, file->writable);
    if (file->inode)
        inode_release(file->inode);
}

int file_read(struct file *file, char *to, uint count)
{
    if (!file->readable)
        return -1;
    if (file->pipe)
        return pipe_read(file->pipe, to, count);
    if (file->inode->disk.type == T_DEV)
        return file->inode->disk.major == CONSOLE_MAJOR ? console_read(to, count) : -1;
    uint done = inode_read(file->inode, to, file->offset, count);
    file->offset += done;
    return done;
}

int file_write(struct file *file, const char *from, uint count)
{
    if (!file->writable)
        return -1;
    if (file->pipe)
        return pipe_write(file->pipe, from, count);
    if (file->inode->disk.type == T_DEV)
        return file->inode->disk.major == CONSOLE_MAJOR ? console_write(from, count) : -1;
    uint done = inode_write(file->inode, from, file->offset, count);
    file->offset += done;
    return done == count ? (int)count : -1;
}
