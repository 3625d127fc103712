// The way into and out of the kernel. Each vector has a stub of its own; all of them build a
// struct registers (cpu.h) on the kernel stack and call trap().

#include "layout.h"

    .section .rodata
    .balign 4
    .globl vector_stubs
vector_stubs:

    .set vector, 0
    .rept VECTOR_COUNT
    .text
1:
    .if !(vector == 8 || (vector >= 10 && vector <= 14) || vector == 17)
    pushl $0                    // the CPU pushes an error code only for those
    .endif
    pushl $vector
    jmp trap_enter
    .section .rodata
    .long 1b
    .set vector, vector + 1
    .endr

    .text
    .type trap_enter, @function
trap_enter:
    pushl %ds
    pushl %es
    pushal
    cld
    movl $KERNEL_DATA, %eax
    movw %ax, %ds
    movw %ax, %es
    pushl %esp
    call trap
    addl $4, %esp
    .size trap_enter, . - trap_enter

// A new process starts here, as if it were returning from a trap.
    .globl trap_leave
    .type trap_leave, @function
trap_leave:
    call kernel_unlock
    popal
    popl %es
    popl %ds
    addl $8, %esp               // vector and error code
    iret
    .size trap_leave, . - trap_leave
