// Every CPU's first steps: turn paging on, move to the kernel's high addresses, and call C.

#include "layout.h"

#define PHYSICAL(symbol) (symbol - KERNEL_BASE)
#define LARGE_PAGE (PAGE_PRESENT | PAGE_WRITABLE | PAGE_LARGE)

.macro start_paging
    movl %cr4, %eax
    orl $CR4_LARGE_PAGES, %eax
    movl %eax, %cr4
    movl $PHYSICAL(kernel_pgdir), %eax
    movl %eax, %cr3
    movl %cr0, %eax
    orl $CR0_PAGING, %eax
    movl %eax, %cr0
.endm

    .text
// The boot sector sends the first CPU here.
    .globl physical_entry
    .set physical_entry, PHYSICAL(first_cpu_entry)
first_cpu_entry:
    start_paging
    movl $boot_stack + PAGE_SIZE, %esp
    xorl %ebp, %ebp
    movl $main, %eax
    call *%eax

// The others start in real mode, in a copy of this code at TRAMPOLINE.
    .code16
    .globl trampoline, trampoline_end
trampoline:
    cli
    xorw %ax, %ax
    movw %ax, %ds
    lgdt TRAMPOLINE + (trampoline_gdt_pointer - trampoline)
    movl %cr0, %eax
    orl $CR0_PROTECTED, %eax
    movl %eax, %cr0
    ljmpl $KERNEL_CODE, $PHYSICAL(other_cpu_entry)
trampoline_gdt:
    .quad 0, FLAT_CODE, FLAT_DATA
trampoline_gdt_pointer:
    .word trampoline_gdt_pointer - trampoline_gdt - 1
    .long TRAMPOLINE + (trampoline_gdt - trampoline)
trampoline_end:

    .code32
other_cpu_entry:
    movl $KERNEL_DATA, %eax
    movw %ax, %ds
    movw %ax, %es
    movw %ax, %ss
    start_paging
    movl starting_stack, %esp
    xorl %ebp, %ebp
    movl $other_cpu_main, %eax
    call *%eax

// The page directory of a CPU that runs no process. Its upper half is copied into every other
// one. It has only 4 MB pages, so the kernel needs no page tables.
    .data
    .balign PAGE_SIZE
    .globl kernel_pgdir
kernel_pgdir:
    .long LARGE_PAGE            // start_paging runs at low addresses
    .org kernel_pgdir + 4 * (KERNEL_BASE >> 22)
    .set frame, 0
    .rept MEMORY_SIZE >> 22
    .long frame | LARGE_PAGE
    .set frame, frame + TABLE_SPAN
    .endr
    .org kernel_pgdir + 4 * ((DEVICE_BASE >> 22) & 1023)
    .long DEVICE_BASE | LARGE_PAGE | PAGE_UNCACHED
    .org kernel_pgdir + PAGE_SIZE

    .bss
    .balign 16
boot_stack:
    .skip PAGE_SIZE
