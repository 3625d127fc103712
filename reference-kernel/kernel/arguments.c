// The kernel trusts no address from a program. Once user_owns has accepted a range, the kernel uses
// it directly until the call returns: only the process itself can unmap its pages. Strings are
// copied, because one in shared memory could change after it was checked.

#include "arguments.h"
#include "process.h"

#define BAD_WORD 0xFFFFFFFF // invalid as an address, a size, a descriptor and a pid

// Whether a range lies in the process's ordinary memory, or in its shared pages.
bool user_owns(uint address, uint size)
{
    const struct process *process = current();
    bool is_ordinary = address <= process->size && size <= process->size - address;
    bool is_shared = address >= SHARED_BASE;
    if (!is_ordinary && !is_shared)
        return false;
    return space_covers(process->pgdir, address, size);
}

// Copies what fits, always terminated. Returns the length of the whole string, or -1 if it does not
// end within the process's memory.
int user_string(uint address, char *to, uint capacity)
{
    for (uint length = 0; user_owns(address + length, 1); length++) {
        char c = *(volatile char *)(address + length);
        if (length < capacity)
            to[length] = length < capacity - 1 ? c : '\0';
        if (c == '\0')
            return length;
    }
    return -1;
}

// The arguments lie on the program's stack, above the stub's return address.
uint argument(int index)
{
    uint address = current()->registers->esp + (index + 1) * sizeof(uint);
    return user_owns(address, sizeof(uint)) ? *(uint *)address : BAD_WORD;
}

bool path_argument(int index, char path[MAX_PATH])
{
    int length = user_string(argument(index), path, MAX_PATH);
    return length >= 0 && length < MAX_PATH;
}
