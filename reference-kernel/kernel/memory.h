// Physical frames and address spaces. A frame is always named by its kernel virtual address.
#pragma once

#include "layout.h"
#include "types.h"

typedef uint pte_t; // an entry of a page directory or page table

static inline void *to_virtual(uint physical_address)
{
    return (void *)(physical_address + KERNEL_BASE);
}

static inline uint to_physical(const void *kernel_address)
{
    return (uint)kernel_address - KERNEL_BASE;
}

static inline uint page_offset(uint address)
{
    return address % PAGE_SIZE;
}

static inline uint page_down(uint address)
{
    return address - page_offset(address);
}

static inline uint page_up(uint address)
{
    return page_down(address + PAGE_SIZE - 1);
}

// entry.S
extern pte_t kernel_pgdir[];

// frames.c; noipa is explained in print.h
void frames_init(void);
__attribute__((noipa)) void *kalloc(void);
__attribute__((noipa)) void kfree(void *frame);
void *frame_zeroed(void);
void frame_retain(void *frame);
void frame_release(void *frame);

// space.c
pte_t *space_create(void);
pte_t *space_clone(pte_t *original);
void space_destroy(pte_t *pgdir);
void space_activate(pte_t *pgdir);
bool space_map(pte_t *pgdir, uint page, void *frame);
void *space_frame(pte_t *pgdir, uint address);
bool space_covers(pte_t *pgdir, uint address, uint size);
bool space_grow(pte_t *pgdir, uint old_end, uint new_end);
void space_shrink(pte_t *pgdir, uint old_end, uint new_end);
