// The boot sector. It starts at 0x7C00 in real mode, enters protected mode, loads the kernel's
// ELF file from sector 1 of the first disk, and jumps to its entry point. It never calls the BIOS.
// Each segment of the kernel must start on a sector boundary, as kernel.ld sees to.

#include "kernel/layout.h"

#define HEADERS 0x10000 // where the first sector of the ELF file is put
#define ELF_ENTRY (HEADERS + 24)
#define ELF_SEGMENT_TABLE (HEADERS + 28)
#define ELF_SEGMENT_COUNT (HEADERS + 44)

.macro tell_keyboard_controller port, value
1:  inb $0x64, %al
    testb $2, %al
    jnz 1b
    movb $\value, %al
    outb %al, $\port
.endm

    .code16
    .globl start
start:
    cli
    cld
    xorw %ax, %ax
    movw %ax, %ds
    tell_keyboard_controller 0x64, 0xD1 // address line 20 is on its output port
    tell_keyboard_controller 0x60, 0xDF
    lgdt gdt_pointer
    movl %cr0, %eax
    orl $CR0_PROTECTED, %eax
    movl %eax, %cr0
    ljmp $KERNEL_CODE, $load_kernel

    .code32
load_kernel:
    movl $KERNEL_DATA, %eax
    movw %ax, %ds
    movw %ax, %es
    movw %ax, %ss
    movl $start, %esp

    xorl %ebx, %ebx
    movl $HEADERS, %edi
    leal 512(%edi), %esi
    call read_file
    cmpl $0x464C457F, HEADERS
    jne give_up
    movl ELF_SEGMENT_TABLE, %ebp
    addl $HEADERS, %ebp

load_segment:
    cmpl $1, (%ebp)             // loadable?
    jne next_segment
    movl 4(%ebp), %ebx          // offset in the file
    movl 12(%ebp), %edi         // physical address
    movl %edi, %esi
    addl 16(%ebp), %esi         // size in the file
    call read_file
    movl %esi, %edi
    movl 20(%ebp), %ecx         // size in memory: the rest is zeros
    subl 16(%ebp), %ecx
    xorl %eax, %eax
    rep stosb
next_segment:
    addl $32, %ebp
    decw ELF_SEGMENT_COUNT
    jnz load_segment
    jmp *ELF_ENTRY

give_up:
    hlt
    jmp give_up

// Fills memory from %edi to at least %esi with whole sectors, from file offset %ebx.
read_file:
    shrl $9, %ebx
next_sector:
    incl %ebx
    call wait_for_disk
    movl $0x1F2, %edx
    movb $1, %al                // one sector
    outb %al, %dx
    movl %ebx, %eax
    orl $0xE0000000, %eax       // by number, from the first disk
    movl $4, %ecx
1:  incl %edx
    outb %al, %dx
    shrl $8, %eax
    decl %ecx
    jnz 1b
    incl %edx
    movb $0x20, %al             // read
    outb %al, %dx
    call wait_for_disk
    movl $0x1F0, %edx
    movl $128, %ecx
    rep insl
    cmpl %esi, %edi
    jb next_sector
    ret

wait_for_disk:
    movl $0x1F7, %edx
1:  inb %dx, %al
    testb $0x80, %al
    jnz 1b
    ret

    .balign 8
gdt:
    .quad 0, FLAT_CODE, FLAT_DATA
gdt_pointer:
    .word gdt_pointer - gdt - 1
    .long gdt
