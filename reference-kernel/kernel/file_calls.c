// The system calls that work on descriptors. A new descriptor is always the lowest free one.

#include "arguments.h"
#include "calls.h"
#include "file.h"
#include "fs.h"
#include "process.h"

#define DISK_NUMBER 1

static struct file *file_for(uint fd)
{
    return fd < MAX_DESCRIPTORS ? current()->files[fd] : NULL;
}

// Gives the file a descriptor, or releases it and returns -1. NULL gives -1 as well.
static int install(struct file *file)
{
    if (!file)
        return -1;
    for (int fd = 0; fd < MAX_DESCRIPTORS; fd++) {
        if (!current()->files[fd]) {
            current()->files[fd] = file;
            return fd;
        }
    }
    file_release(file);
    return -1;
}

static int close_descriptor(uint fd)
{
    struct file *file = file_for(fd);
    if (!file)
        return -1;
    current()->files[fd] = NULL;
    file_release(file);
    return 0;
}

int sys_open(void)
{
    char path[MAX_PATH];
    uint mode = argument(1);
    if (!path_argument(0, path))
        return -1;
    struct inode *inode = path_open(current()->directory, path);
    if (!inode && (mode & O_CREATE))
        inode = path_create(current()->directory, path, T_FILE);
    if (!inode)
        return -1;

    bool allowed = inode->disk.type != T_DIR || mode == O_RDONLY;
    struct file *file =
        allowed ? file_create(!(mode & O_WRONLY), mode & (O_WRONLY | O_RDWR)) : NULL;
    if (file)
        file->inode = inode;
    else
        inode_release(inode);
    return install(file);
}

int sys_close(void)
{
    return close_descriptor(argument(0));
}

int sys_read(void)
{
    struct file *file = file_for(argument(0));
    uint buffer = argument(1);
    uint count = argument(2);
    return file && user_owns(buffer, count) ? file_read(file, (char *)buffer, count) : -1;
}

int sys_write(void)
{
    struct file *file = file_for(argument(0));
    uint buffer = argument(1);
    uint count = argument(2);
    return file && user_owns(buffer, count) ? file_write(file, (char *)buffer, count) : -1;
}

int sys_dup(void)
{
    struct file *file = file_for(argument(0));
    return file ? install(file_retain(file)) : -1;
}

int sys_pipe(void)
{
    int *result = (int *)argument(0);
    if (!user_owns((uint)result, 2 * sizeof *result))
        return -1;
    int reading = install(file_create(true, false));
    int writing = install(file_create(false, true));
    struct pipe *pipe = reading >= 0 && writing >= 0 ? pipe_create() : NULL;
    if (!pipe) {
        close_descriptor(reading);
        close_descriptor(writing);
        return -1;
    }
    file_for(reading)->pipe = pipe;
    file_for(writing)->pipe = pipe;
    result[0] = reading;
    result[1] = writing;
    return 0;
}

int sys_fstat(void)
{
    struct file *file = file_for(argument(0));
    struct stat *result = (struct stat *)argument(1);
    if (!file || !file->inode || !user_owns((uint)result, sizeof *result))
        return -1;
    result->type = file->inode->disk.type;
    result->dev = DISK_NUMBER;
    result->ino = file->inode->number;
    result->nlink = file->inode->disk.links;
    result->size = file->inode->disk.size;
    return 0;
}
