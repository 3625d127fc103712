// Instructions that C cannot express.
#pragma once

#include "types.h"

static inline uchar port_read(ushort port)
{
    uchar value;
    asm volatile("inb %1, %0" : "=a"(value) : "d"(port));
    return value;
}

static inline void port_write(ushort port, uchar value)
{
    asm volatile("outb %0, %1" : : "a"(value), "d"(port));
}

static inline void port_read_words(ushort port, void *words, uint count)
{
    asm volatile("rep insl" : "+D"(words), "+c"(count) : "d"(port) : "memory");
}

static inline void port_write_words(ushort port, const void *words, uint count)
{
    asm volatile("rep outsl" : "+S"(words), "+c"(count) : "d"(port) : "memory");
}

static inline void fill_words(void *words, uint value, uint count)
{
    asm volatile("rep stosl" : "+D"(words), "+c"(count) : "a"(value) : "memory");
}

// Also empties the TLB.
static inline void load_cr3(uint physical_address)
{
    asm volatile("movl %0, %%cr3" : : "r"(physical_address) : "memory");
}

static inline uint last_fault_address(void)
{
    uint address;
    asm volatile("movl %%cr2, %0" : "=r"(address));
    return address;
}

static inline void spin_hint(void)
{
    asm volatile("pause" : : : "memory");
}

// The kernel takes interrupts here and nowhere else.
static inline void halt_until_interrupt(void)
{
    asm volatile("sti; hlt; cli" : : : "memory");
}

_Noreturn static inline void halt_for_ever(void)
{
    for (;;)
        asm volatile("cli; hlt");
}

// Abandons the current stack.
_Noreturn static inline void run_on_stack(void *top, void (*function)(void))
{
    asm volatile("movl %0, %%esp; xorl %%ebp, %%ebp; call *%1"
                 :
                 : "c"(top), "a"(function)
                 : "memory");
    __builtin_unreachable();
}

// The operand of lgdt and lidt.
struct __attribute__((packed)) table_pointer {
    ushort limit;
    const void *base;
};
