// Directories: the names of inodes. An inode's link count is the number of entries that name it,
// "." apart. A name is at most NAME_LENGTH characters long.

#include "fs.h"
#include "string.h"

#define NOT_FOUND 0xFFFFFFFF

typedef bool entry_test(const struct dirent *entry, const char *name);

static bool is_named(const struct dirent *entry, const char *name)
{
    return entry->inum != 0 && strncmp(entry->name, name, NAME_LENGTH) == 0;
}

static bool is_free(const struct dirent *entry, const char *unused)
{
    return entry->inum == 0;
}

static bool is_content(const struct dirent *entry, const char *unused)
{
    return entry->inum != 0 && !is_named(entry, ".") && !is_named(entry, "..");
}

// The offset of the first entry that passes the test, which is copied to `found`.
static uint search(struct inode *directory, entry_test *test, const char *name,
                   struct dirent *found)
{
    struct dirent entries[BLOCK_SIZE / sizeof(struct dirent)];
    for (uint offset = 0; offset < directory->disk.size; offset += BLOCK_SIZE) {
        uint count = inode_read(directory, entries, offset, BLOCK_SIZE) / sizeof *entries;
        for (uint i = 0; i < count; i++) {
            if (test(&entries[i], name)) {
                *found = entries[i];
                return offset + i * sizeof *entries;
            }
        }
    }
    return NOT_FOUND;
}

static void change_links(struct inode *inode, int change)
{
    inode->disk.links += change;
    inode_save(inode);
}

// A removed directory may still be someone's current one, but it holds and takes no names.
static bool is_live_directory(const struct inode *inode)
{
    return inode->disk.type == T_DIR && inode->disk.links > 0;
}

struct inode *directory_open(struct inode *directory, const char *name)
{
    struct dirent entry;
    if (!is_live_directory(directory) || search(directory, is_named, name, &entry) == NOT_FOUND)
        return NULL;
    return inode_open(entry.inum);
}

static bool write_entry(struct inode *directory, const char *name, const struct inode *inode)
{
    struct dirent entry;
    uint offset = min(search(directory, is_free, NULL, &entry), directory->disk.size);
    entry = (struct dirent){.inum = inode->number};
    memcpy(entry.name, name, min(strlen(name), NAME_LENGTH));
    return inode_write(directory, &entry, offset, sizeof entry) == sizeof entry;
}

// Fails if the name is taken.
bool directory_add(struct inode *directory, const char *name, struct inode *inode)
{
    struct dirent entry;
    if (!is_live_directory(directory) || search(directory, is_named, name, &entry) != NOT_FOUND)
        return false;
    if (!write_entry(directory, name, inode))
        return false;
    change_links(inode, +1);
    if (inode->disk.type == T_DIR)
        change_links(directory, +1);
    return true;
}

struct inode *directory_create(struct inode *directory, const char *name, short type)
{
    struct inode *inode = inode_create(type);
    if (!inode)
        return NULL;
    bool ready =
        type != T_DIR || (write_entry(inode, ".", inode) && write_entry(inode, "..", directory));
    if (ready && directory_add(directory, name, inode))
        return inode;
    inode_release(inode);
    return NULL;
}

// Refuses ".", "..", and a directory that is not empty.
bool directory_remove(struct inode *directory, const char *name)
{
    struct dirent entry;
    uint offset = search(directory, is_named, name, &entry);
    if (offset == NOT_FOUND || !is_content(&entry, NULL))
        return false;

    struct inode *inode = inode_open(entry.inum);
    bool is_directory = inode->disk.type == T_DIR;
    bool removable = !is_directory || search(inode, is_content, NULL, &entry) == NOT_FOUND;
    if (removable) {
        inode_write(directory, &(struct dirent){0}, offset, sizeof entry);
        change_links(inode, -1);
        if (is_directory)
            change_links(directory, -1);
    }
    inode_release(inode);
    return removable;
}
