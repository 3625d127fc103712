# Comes before every test program: loads it, enters flat protected mode and jumps to its label `main`.
        .set KERNEL_CODE, 0x08
        .set KERNEL_DATA, 0x10
        .set USER_CODE, 0x1b
        .set USER_DATA, 0x23
        .set TASK, 0x28
        .set IDT, 0x10000
        .set DIRECTORY, 0x11000
        .set TABLE, 0x12000             # maps the first 4 MB to themselves
        .set STACK, 0x20000
        .set SECOND_STACK, 0x1e000
        .set APIC, 0xfee00000
        .set IO_APIC, 0xfec00000

        .macro put port, value
        mov $\port, %dx
        mov $\value, %al
        out %al, %dx
        .endm

        # Prints a 32-bit operand as a line of hexadecimal digits.
        .macro print value:vararg
        pushl \value
        call print_hex
        .endm

        .macro gate vector, handler, type=0x8e
        movl $(KERNEL_CODE << 16) + \handler, IDT + 8 * \vector
        movl $\type << 8, IDT + 8 * \vector + 4
        .endm

        .macro route line, vector
        movl $0x10 + 2 * \line, IO_APIC
        movl $\vector, IO_APIC + 0x10
        .endm

        .macro timer vector, nanoseconds
        movl $0x1ff, APIC + 0xf0
        movl $0xb, APIC + 0x3e0
        movl $0x20000 + \vector, APIC + 0x320
        movl $\nanoseconds, APIC + 0x380
        .endm

        .macro acknowledge
        movl $0, APIC + 0xb0
        .endm

        .macro start_second_cpu entry
        movl $\entry, entry_point
        movl $SECOND_STACK, stack_top
        movl $0x7c00ea, 0x1000          # ljmp $0, $0x7c00
        movl $1 << 24, APIC + 0x310
        movl $0x4500, APIC + 0x300
        movl $0x601, APIC + 0x300
        .endm

        .code16
        .globl _start
_start: cli
        xor %ax, %ax
        mov %ax, %ds
        lgdt gdt_pointer
        lidt idt_pointer
        mov %cr0, %eax
        or $1, %al
        mov %eax, %cr0
        ljmp $KERNEL_CODE, $1f
        .code32
1:      mov $KERNEL_DATA, %eax
        mov %eax, %ds
        mov %eax, %es
        mov %eax, %fs
        mov %eax, %gs
        mov %eax, %ss
        mov stack_top, %esp
        cld
        jmp *entry_point

load:   put 0x21, 0xff
        put 0xa1, 0xff
        mov $IDT, %edi
        mov $(STACK - IDT) / 4, %ecx
        xor %eax, %eax
        rep stosl
        mov $0x7e00, %edi
        mov $0xe0000001, %ebx
1:      call read_sector
        cmp $64, %bl
        jb 1b
        mov $TASK, %ax
        ltr %ax
        jmp main

# Sends the IDE command in AH for the one sector that EBX selects, and moves EBX on.
command:
        push %ebx
        mov %ebx, %ecx
        shr $24, %ecx
        put 0x1f6, 0xe0
        mov %cl, %al
        out %al, %dx
        put 0x1f2, 1
        .rept 3
        inc %edx
        mov %bl, %al
        out %al, %dx
        shr $8, %ebx
        .endr
        mov $0x1f7, %dx
        mov %ah, %al
        out %al, %dx
        pop %ebx
        inc %ebx
wait_for_disk:
        mov $0x1f7, %dx
1:      in %dx, %al
        test $0x80, %al
        jnz 1b
        mov $0x1f0, %dx
        mov $128, %ecx
        ret

read_sector:
        mov $0x20, %ah
        call command
        rep insl
        ret

entry_point:
        .long load
stack_top:
        .long STACK
idt_pointer:
        .word 256 * 8 - 1
        .long IDT
gdt_pointer:
        .word gdt_end - gdt - 1
        .long gdt
        .balign 8
gdt:    .quad 0
        .quad 0x00cf9a000000ffff, 0x00cf92000000ffff
        .quad 0x00cffa000000ffff, 0x00cff2000000ffff
        .word 103, task, 0x8900, 0
        .quad 0x40cff2001234ffff        # 0x30: user data that starts at 0x40001234
        .quad 0x00cff0000000ffff        # 0x38: read-only
        .quad 0x00cf72000000ffff        # 0x40: absent data
        .quad 0x00cf7a000000ffff        # 0x48: absent code
        .quad 0x00cff8000000ffff        # 0x50: code that cannot be read
        .quad 0x00cf9e000000ffff        # 0x58: conforming code
gdt_end:
        .org 510
        .word 0xaa55

task:   .long 0, STACK, KERNEL_DATA
        .fill 22, 4, 0
        .long 0xffff0000

write_sector:
        mov $0x30, %ah
        call command
        rep outsl
        jmp wait_for_disk

# Turns paging on, with the first 4 MB and the interrupt controllers mapped for the kernel.
enable_paging:
        xor %eax, %eax
1:      lea 3(%eax), %edx
        mov %eax, %ecx
        shr $10, %ecx
        mov %edx, TABLE(%ecx)
        add $0x1000, %eax
        cmp $0x400000, %eax
        jb 1b
        movl $TABLE + 7, DIRECTORY
        movl $IO_APIC + 0x83, DIRECTORY + 4 * (IO_APIC >> 22)
        mov $0x10, %eax
        mov %eax, %cr4
        mov $DIRECTORY, %eax
        mov %eax, %cr3
        mov %cr0, %eax
        or $0x80010000, %eax
        mov %eax, %cr0
        ret

print_hex:
        pushf
        pusha
        mov 40(%esp), %ebx
        mov $8, %ecx
1:      rol $4, %ebx
        mov %ebx, %eax
        and $15, %eax
        mov digits(%eax), %al
        mov $0x3f8, %dx
        out %al, %dx
        loop 1b
        put 0x3f8, '\n'
        popa
        popf
        ret $4
digits: .ascii "0123456789abcdef"

power_off:
        mov $0x604, %dx
        mov $0x2000, %ax
        out %ax, %dx
1:      jmp 1b
