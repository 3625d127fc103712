// The allocator of physical memory, a frame at a time.
//
// kalloc gives a frame with one user. Sharing it adds users (frame_retain), and each user lets go
// with frame_release: the last one frees it. That is the whole answer to "who may free what".

#include "memory.h"
#include "print.h"
#include "x86.h"

// Freed frames are overwritten, so that a use after free shows at once.
#define SCRIBBLE 0xDEADF4EE

struct free_frame {
    struct free_frame *next;
};

struct {
    struct free_frame *first_free;
} kmem;

// For each frame, its users beyond the first.
static ushort extra_users[MEMORY_SIZE / PAGE_SIZE];

extern char kernel_end[];

static void add_to_free_list(struct free_frame *frame)
{
    frame->next = kmem.first_free;
    kmem.first_free = frame;
}

void frames_init(void)
{
    for (uint at = page_up(to_physical(kernel_end)); at < MEMORY_SIZE; at += PAGE_SIZE)
        add_to_free_list(to_virtual(at));
}

// Returns NULL when memory has run out. The frame's contents are arbitrary.
void *kalloc(void)
{
    struct free_frame *frame = kmem.first_free;
    if (frame)
        kmem.first_free = frame->next;
    return frame;
}

static bool is_frame(const void *frame)
{
    uint at = to_physical(frame);
    return page_offset(at) == 0 && at >= to_physical(kernel_end) && at < MEMORY_SIZE;
}

void kfree(void *frame)
{
    if (!is_frame(frame))
        panic("kfree: not a frame");
    fill_words(frame, SCRIBBLE, PAGE_SIZE / 4);
    add_to_free_list(frame);
}

void *frame_zeroed(void)
{
    void *frame = kalloc();
    if (frame)
        fill_words(frame, 0, PAGE_SIZE / 4);
    return frame;
}

static ushort *extra_users_of(const void *frame)
{
    if (!is_frame(frame))
        panic("counting the users of what is not a frame");
    return &extra_users[to_physical(frame) / PAGE_SIZE];
}

void frame_retain(void *frame)
{
    ++*extra_users_of(frame);
}

void frame_release(void *frame)
{
    ushort *others = extra_users_of(frame);
    if (*others > 0)
        --*others;
    else
        kfree(frame);
}
