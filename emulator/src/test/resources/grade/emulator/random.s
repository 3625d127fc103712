# Runs the bytes at `noise` in user mode, from one entry after another, and prints a hash of where each attempt ended.
        .set ALIASES, 0x13000
        .set SCRATCH, 0x14000
        .set HASH, 0x15000
        .set ATTEMPTS, 0x15004
        .set USER_VIEW, 0x16000

main:   call enable_paging
        xor %ecx, %ecx
1:      movl $SCRATCH + 7, ALIASES(,%ecx,4)
        jecxz 2f
        movl $ALIASES + 7, DIRECTORY(,%ecx,4)
2:      cmp $IO_APIC >> 22, %ecx
        jne 3f
        movl $IO_APIC + 0x83, DIRECTORY(,%ecx,4)
3:      push %ecx
        and $0xff, %ecx
        movl $(KERNEL_CODE << 16) + trap, IDT(,%ecx,8)
        movl $0x8e00, IDT + 4(,%ecx,8)
        pop %ecx
        inc %ecx
        cmp $1024, %ecx
        jb 1b
        movl $noise + 5, TABLE + 4 * (USER_VIEW >> 12)
        mov %cr0, %eax
        or $4, %eax                     # Floating point faults.
        mov %eax, %cr0
        timer 0x20, 20000
        mov $USER_DATA, %eax
        mov %eax, %ds
        mov %eax, %es

trap:   pusha
        mov $USER_DATA, %eax
        mov %eax, %ds
        mov HASH, %eax
1:      imul $0x9e3779b1, %eax
        rol $9, %eax
        pop %ebx
        add %ebx, %eax
        cmp $STACK, %esp
        jb 1b
        mov %eax, HASH
        acknowledge
        incl ATTEMPTS
        cmpl $2000, ATTEMPTS
        je 2f
        imul $31, %eax, %ebx
        imul $31, %ebx, %ecx
        imul $31, %ecx, %edx
        imul $31, %edx, %ebp
        imul $31, %ebp, %esi
        imul $31, %esi, %edi
        and $0xff, %ecx                 # Keeps repeats short.
        push $USER_DATA
        push %edi
        push $0x202
        push $USER_CODE
        pushl ATTEMPTS
        andl $63, (%esp)
        shll $6, (%esp)
        addl $USER_VIEW, (%esp)
        iret
2:      print HASH
        jmp power_off

        .org 0x1400
noise:
