// Address spaces. Each is a page directory whose upper half is the kernel's. It owns the page
// tables of its lower half, and counts as one user of a frame for each page that maps it.
// User pages are all writable. Functions that allocate return NULL or false when memory runs out.

#include "memory.h"
#include "print.h"
#include "string.h"
#include "x86.h"

#define ENTRIES (PAGE_SIZE / sizeof(pte_t))
#define USER_TABLES (KERNEL_BASE / TABLE_SPAN)
#define USER_PAGE (PAGE_PRESENT | PAGE_WRITABLE | PAGE_USER)

// The page table or frame that an entry points to, or NULL.
static void *target_of(pte_t entry)
{
    return entry & PAGE_PRESENT ? to_virtual(page_down(entry)) : NULL;
}

// The entry for a user address, or NULL if it has no page table.
static pte_t *entry_for(pte_t *pgdir, uint address)
{
    if (address >= KERNEL_BASE)
        return NULL;
    pte_t *table = target_of(pgdir[address / TABLE_SPAN]);
    return table ? &table[address / PAGE_SIZE % ENTRIES] : NULL;
}

pte_t *space_create(void)
{
    pte_t *pgdir = frame_zeroed();
    if (pgdir)
        memcpy(pgdir + USER_TABLES, kernel_pgdir + USER_TABLES, PAGE_SIZE / 2);
    return pgdir;
}

void space_activate(pte_t *pgdir)
{
    load_cr3(to_physical(pgdir));
}

// The caller supplies the use of the frame that the new page stands for.
bool space_map(pte_t *pgdir, uint page, void *frame)
{
    if (page >= KERNEL_BASE || space_frame(pgdir, page))
        panic("space_map: the page is taken");
    if (!entry_for(pgdir, page)) {
        pte_t *table = frame_zeroed();
        if (!table)
            return false;
        pgdir[page / TABLE_SPAN] = to_physical(table) | USER_PAGE;
    }
    *entry_for(pgdir, page) = to_physical(frame) | USER_PAGE;
    return true;
}

// The frame behind a user address, or NULL.
void *space_frame(pte_t *pgdir, uint address)
{
    pte_t *entry = entry_for(pgdir, address);
    return entry ? target_of(*entry) : NULL;
}

// Whether every page of a range is a user page.
bool space_covers(pte_t *pgdir, uint address, uint size)
{
    if (address >= KERNEL_BASE || size > KERNEL_BASE - address)
        return false;
    for (uint page = page_down(address); page < address + size; page += PAGE_SIZE) {
        if (!space_frame(pgdir, page))
            return false;
    }
    return true;
}

// Maps a new frame, holding a copy of `contents` or, without any, zeros.
static bool add_page(pte_t *pgdir, uint page, const void *contents)
{
    void *frame = contents ? kalloc() : frame_zeroed();
    if (!frame)
        return false;
    if (contents)
        memcpy(frame, contents, PAGE_SIZE);
    if (space_map(pgdir, page, frame))
        return true;
    kfree(frame);
    return false;
}

// Adds zeroed pages: all of them, or none.
bool space_grow(pte_t *pgdir, uint old_end, uint new_end)
{
    for (uint page = page_up(old_end); page < new_end; page += PAGE_SIZE) {
        if (!add_page(pgdir, page, NULL)) {
            space_shrink(pgdir, page, old_end);
            return false;
        }
    }
    return true;
}

static void drop_table(pte_t *pgdir, uint index)
{
    pte_t *table = target_of(pgdir[index]);
    if (!table)
        return;
    for (uint i = 0; i < ENTRIES; i++) {
        if (table[i] & PAGE_PRESENT)
            frame_release(target_of(table[i]));
    }
    pgdir[index] = 0;
    kfree(table);
}

// Gives back the pages and the page tables above new_end. The caller sees to the TLB.
void space_shrink(pte_t *pgdir, uint old_end, uint new_end)
{
    for (uint page = page_up(new_end); page < old_end; page += PAGE_SIZE) {
        void *frame = space_frame(pgdir, page);
        if (frame) {
            *entry_for(pgdir, page) = 0;
            frame_release(frame);
        }
    }
    for (uint i = (new_end + TABLE_SPAN - 1) / TABLE_SPAN; i * TABLE_SPAN < old_end; i++)
        drop_table(pgdir, i);
}

// No CPU may have the space active.
void space_destroy(pte_t *pgdir)
{
    for (uint i = 0; i < USER_TABLES; i++)
        drop_table(pgdir, i);
    kfree(pgdir);
}

static bool copy_table(pte_t *copy, const pte_t *table, uint first_page)
{
    for (uint i = 0; i < ENTRIES; i++) {
        void *frame = target_of(table[i]);
        if (frame && !add_page(copy, first_page + i * PAGE_SIZE, frame))
            return false;
    }
    return true;
}

// A private copy of every user page, those above SHARED_BASE included.
pte_t *space_clone(pte_t *original)
{
    pte_t *copy = space_create();
    if (!copy)
        return NULL;
    for (uint i = 0; i < USER_TABLES; i++) {
        const pte_t *table = target_of(original[i]);
        if (table && !copy_table(copy, table, i * TABLE_SPAN)) {
            space_destroy(copy);
            return NULL;
        }
    }
    return copy;
}
