// The homework's two calls, and the steps that its probes have in common.

#ifndef PROTECTION_H
#define PROTECTION_H

#include "probe.h"

#define ANY 0x7FFFFFFF
#define UNMAPPED ((char *)0x30000000)
#define IN_KERNEL ((char *)0x80100000)

enum change {
    MPROTECT,
    MUNPROTECT
};

// The rubric's `adapt` finds how a kernel counts, and mprotect.length charges for it.
static inline bool counts_bytes(void)
{
    return trying("length_in_bytes") || trying("bytes_and_a_page");
}

static inline bool stops_early(void)
{
    return trying("one_page_more") || trying("bytes_and_a_page");
}

static inline int change_rights(enum change call, const volatile void *address, int pages)
{
    int length = pages <= 0 ? pages : (pages + stops_early()) * (counts_bytes() ? PAGE : 1);
    return call_with(call, (int[MAX_ARGUMENTS]){(int)address, length});
}

static inline int mprotect(const volatile void *address, int pages)
{
    return change_rights(MPROTECT, address, pages);
}

static inline int munprotect(const volatile void *address, int pages)
{
    return change_rights(MUNPROTECT, address, pages);
}

// With room after them, so that only mprotect.any_page comes near the end of the process.
static inline char *heap_pages(int count)
{
    return new_pages(count + 1);
}

// A switch to another process empties the TLB, so that only mprotect.at_once depends on a flush.
static inline void empty_tlb(void)
{
    sleep(1);
}

// The process is killed, and the probe fails, if it may not write.
static inline void expect_writable(const char *what, volatile char *address)
{
    char value = *address + 1;
    *address = value;
    expect(what, *address, value);
}

// The page that holds the last byte of the process, which then ends at a page's end.
static inline char *last_page(void)
{
    new_pages(1);
    return sbrk(0) - PAGE;
}

// Both calls must refuse. One that never works is charged elsewhere, and is left out here.
static inline void expect_refused(const char *by_mprotect, const char *by_munprotect,
                                  const void *address, int pages)
{
    expect(by_mprotect, mprotect(address, pages), -1);
    if (passes("munprotect.writable"))
        expect(by_munprotect, munprotect(address, pages), -1);
}
#define expect_refused(what, address, pages)                                                       \
    expect_refused("mprotect " what, "munprotect " what, address, pages)

#endif
