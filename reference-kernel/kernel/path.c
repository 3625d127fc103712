// Paths. One that begins with a slash is followed from the root, any other from `start`. Repeated
// slashes count as one, and each name is cut to NAME_LENGTH characters.

#include "fs.h"
#include "string.h"

static const char *skip_slashes(const char *path)
{
    while (*path == '/')
        path++;
    return path;
}

// Copies the name at the front of `path`, and returns what is left to follow.
static const char *take_name(const char *path, char name[NAME_LENGTH + 1])
{
    uint length = 0;
    while (path[length] != '\0' && path[length] != '/')
        length++;
    strlcpy(name, path, min(length, NAME_LENGTH) + 1);
    return skip_slashes(path + length);
}

// Opens the directory that holds the path's last name, and gives that name. "/" is taken as "/.".
struct inode *path_open_parent(struct inode *start, const char *path, char name[NAME_LENGTH + 1])
{
    if (*path == '\0')
        return NULL;
    struct inode *inode = *path == '/' ? inode_open(ROOT_INODE) : inode_retain(start);
    path = skip_slashes(path);
    path = take_name(*path ? path : ".", name);
    while (inode && *path) {
        struct inode *next = directory_open(inode, name);
        inode_release(inode);
        inode = next;
        path = take_name(path, name);
    }
    if (inode && inode->disk.type != T_DIR) {
        inode_release(inode);
        return NULL;
    }
    return inode;
}

struct inode *path_open(struct inode *start, const char *path)
{
    char name[NAME_LENGTH + 1];
    struct inode *parent = path_open_parent(start, path, name);
    if (!parent)
        return NULL;
    struct inode *inode = directory_open(parent, name);
    inode_release(parent);
    return inode;
}

// Fails if the path exists.
struct inode *path_create(struct inode *start, const char *path, short type)
{
    char name[NAME_LENGTH + 1];
    struct inode *parent = path_open_parent(start, path, name);
    if (!parent)
        return NULL;
    struct inode *inode = directory_create(parent, name, type);
    inode_release(parent);
    return inode;
}
