// void switch_stack(void **save, void *resume)
//
// Parks the caller on its own stack, which it records in *save, and continues whoever is parked
// at `resume`. A parked stack ends in a struct parked (scheduler.c).

    .text
    .globl switch_stack
    .type switch_stack, @function
switch_stack:
    pushal
    movl 36(%esp), %eax
    movl %esp, (%eax)
    movl 40(%esp), %esp
    popal
    ret
    .size switch_stack, . - switch_stack
