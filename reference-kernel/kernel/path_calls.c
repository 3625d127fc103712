// The system calls that work on names in the file system.

#include "arguments.h"
#include "calls.h"
#include "fs.h"
#include "process.h"

static struct inode *open_argument(int index)
{
    char path[MAX_PATH];
    return path_argument(index, path) ? path_open(current()->directory, path) : NULL;
}

static struct inode *parent_argument(int index, char name[NAME_LENGTH + 1])
{
    char path[MAX_PATH];
    return path_argument(index, path) ? path_open_parent(current()->directory, path, name) : NULL;
}

int sys_chdir(void)
{
    struct inode *target = open_argument(0);
    if (!target)
        return -1;
    if (target->disk.type != T_DIR) {
        inode_release(target);
        return -1;
    }
    inode_release(current()->directory);
    current()->directory = target;
    return 0;
}

static int create_node(short type, short major, short minor)
{
    char path[MAX_PATH];
    if (!path_argument(0, path))
        return -1;
    struct inode *inode = path_create(current()->directory, path, type);
    if (!inode)
        return -1;
    inode->disk.major = major;
    inode->disk.minor = minor;
    inode_save(inode);
    inode_release(inode);
    return 0;
}

int sys_mkdir(void)
{
    return create_node(T_DIR, 0, 0);
}

int sys_mknod(void)
{
    return create_node(T_DEV, argument(1), argument(2));
}

int sys_link(void)
{
    char name[NAME_LENGTH + 1];
    struct inode *inode = open_argument(0);
    if (!inode)
        return -1;
    struct inode *parent = parent_argument(1, name);
    bool linked = parent && inode->disk.type != T_DIR && directory_add(parent, name, inode);
    if (parent)
        inode_release(parent);
    inode_release(inode);
    return linked ? 0 : -1;
}

int sys_unlink(void)
{
    char name[NAME_LENGTH + 1];
    struct inode *parent = parent_argument(0, name);
    if (!parent)
        return -1;
    bool removed = directory_remove(parent, name);
    inode_release(parent);
    return removed ? 0 : -1;
}
