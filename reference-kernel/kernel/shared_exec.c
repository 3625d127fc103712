// The homework's part in exec: map the objects' frames into the new program, from SHARED_BASE up.
//
// Each object gets pages of its own, even if two lie in one frame. The work has two steps, so that
// an exec that fails changes nothing: shared_map_all touches only the new address space, and
// shared_adopt, which cannot fail, updates the records.

#include "process.h"
#include "shared.h"

static bool holds(pte_t *pgdir, const struct shared *object)
{
    return pgdir && space_covers(pgdir, object->address, object->size);
}

// The address space that has the object's frames. Ordinarily it is the parent's. It is the
// process's own in a second exec, for an object that it shared itself, and when the parent's is
// gone. It is NULL if sbrk has taken the object from both.
static pte_t *source_of(const struct process *process, const struct shared *object)
{
    if (object->inherited && holds(process->parent_pgdir, object))
        return process->parent_pgdir;
    if (holds(process->pgdir, object))
        return process->pgdir;
    return NULL;
}

// The offset counts: even two bytes may lie in two pages.
static uint pages_of(const struct shared *object)
{
    return page_up(page_offset(object->address) + object->size) / PAGE_SIZE;
}

static bool map_frame(pte_t *pgdir, uint page, void *frame)
{
    if (!space_map(pgdir, page, frame))
        return false;
    frame_retain(frame);
    return true;
}

// Looks up every page, since neighbouring pages seldom have neighbouring frames.
static bool map_object(pte_t *pgdir, uint base, pte_t *source, const struct shared *object)
{
    uint first_page = page_down(object->address);
    for (uint i = 0; i < pages_of(object); i++) {
        void *frame = space_frame(source, first_page + i * PAGE_SIZE);
        if (!map_frame(pgdir, base + i * PAGE_SIZE, frame))
            return false;
    }
    return true;
}

// Fills `moved` with the records as the new program must see them. After a failure, destroying
// `pgdir` undoes whatever was mapped.
bool shared_map_all(const struct process *process, pte_t *pgdir, struct shared moved[MAX_SHARED])
{
    uint base = SHARED_BASE;
    for (int slot = 0; slot < MAX_SHARED; slot++) {
        const struct shared *object = &process->shared[slot];
        moved[slot] = *object;
        if (object->size == 0)
            continue;
        pte_t *source = source_of(process, object);
        if (!source) {
            moved[slot].size = 0;
            continue;
        }
        uint span = pages_of(object) * PAGE_SIZE;
        if (span > KERNEL_BASE - base)
            return false;
        if (!map_object(pgdir, base, source, object))
            return false;
        moved[slot].address = base + page_offset(object->address);
        base += span;
    }
    return true;
}

// From here on the objects are in the process's own space, and it needs its parent's no more.
void shared_adopt(struct process *process, const struct shared moved[MAX_SHARED])
{
    for (int slot = 0; slot < MAX_SHARED; slot++) {
        process->shared[slot] = moved[slot];
        process->shared[slot].inherited = false;
    }
    process->parent_pgdir = NULL;
}
