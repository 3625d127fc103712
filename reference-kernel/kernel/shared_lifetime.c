// The homework's part in creating, forking and ending a process.
//
// Nothing here frees a shared frame. exec made each mapping a user of its frame, so whichever
// address space is destroyed last frees it (frames.c), be it the parent's or a child's.

#include "process.h"
#include "shared.h"

// A new process has no objects, whatever the last owner of its slot had.
void shared_clear(struct process *process)
{
    for (int slot = 0; slot < MAX_SHARED; slot++)
        process->shared[slot].size = 0;
    process->parent_pgdir = NULL;
}

// fork: the child's memory is a copy, so the same addresses lead to its own copies of the objects.
void shared_inherit(struct process *child, const struct process *parent)
{
    for (int slot = 0; slot < MAX_SHARED; slot++) {
        child->shared[slot] = parent->shared[slot];
        child->shared[slot].inherited = true;
    }
    child->parent_pgdir = parent->pgdir;
}

// exit and exec: the process's page directory is about to be freed, so no child may point to it.
void shared_detach(struct process *process)
{
    for (struct process *child = processes; child < processes + MAX_PROCESSES; child++) {
        if (child->parent_pgdir == process->pgdir)
            child->parent_pgdir = NULL;
    }
}
