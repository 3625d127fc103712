// The homework's two system calls. They only write and read the caller's own records: no page is
// mapped here. Both cut a name to its first ten characters, so both mean the same by a long one.

#include "arguments.h"
#include "process.h"
#include "shared.h"
#include "string.h"

enum {
    BAD_ARGUMENT = -1,
    NAME_TAKEN = -2,
    NO_SUCH_NAME = -2,
    TABLE_FULL = -3,
};

// Copies the name, since the caller may reuse its buffer.
static bool name_argument(int index, char name[SHARED_NAME_LENGTH + 1])
{
    int length = user_string(argument(index), name, SHARED_NAME_LENGTH + 1);
    if (length < 0)
        return false;
    if (length == 0)
        return false;
    return true;
}

static struct shared *find_named(struct process *process, const char *name)
{
    for (int slot = 0; slot < MAX_SHARED; slot++) {
        struct shared *object = &process->shared[slot];
        if (object->size != 0 && strcmp(object->name, name) == 0)
            return object;
    }
    return NULL;
}

static int find_unused(const struct process *process)
{
    for (int slot = 0; slot < MAX_SHARED; slot++) {
        if (process->shared[slot].size == 0)
            return slot;
    }
    return -1;
}

// int share_data(char *name, void *addr, int size): returns the record's index.
int sys_share_data(void)
{
    struct process *process = current();
    char name[SHARED_NAME_LENGTH + 1];
    uint address = argument(1);
    int size = argument(2);

    if (!name_argument(0, name))
        return BAD_ARGUMENT;
    if (size < 0)
        return BAD_ARGUMENT;
    if (size == 0) // would read as an unused record
        return BAD_ARGUMENT;
    if (!user_owns(address, size))
        return BAD_ARGUMENT;
    if (find_named(process, name))
        return NAME_TAKEN;
    int slot = find_unused(process);
    if (slot < 0)
        return TABLE_FULL;

    struct shared *object = &process->shared[slot];
    strlcpy(object->name, name, sizeof object->name);
    object->inherited = false;
    object->address = address;
    object->size = size;
    return slot;
}

// int get_data(char *name, void **addr): stores the object's address and returns 0.
int sys_get_data(void)
{
    char name[SHARED_NAME_LENGTH + 1];
    uint result = argument(1);

    if (!name_argument(0, name))
        return BAD_ARGUMENT;
    if (!user_owns(result, sizeof(void *)))
        return BAD_ARGUMENT;
    const struct shared *object = find_named(current(), name);
    if (!object)
        return NO_SUCH_NAME;

    *(uint *)result = object->address;
    return 0;
}
