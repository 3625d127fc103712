# Prints what the kernel's side of a PC does: paging, exceptions, the interrupt controllers and the devices.
        .set PAGE, 0x200000
        .set ENTRY, TABLE + 4 * (PAGE >> 12)

        # Runs an instruction. If it faults, the handler prints the vector, the error code and CR2.
        .macro try instruction:vararg
        movl $.Lafter\@, resume
        \instruction
.Lafter\@:
        .endm

        .macro map entry
        movl $\entry, ENTRY
        invlpg PAGE
        .endm

        .macro print_port port
        mov $\port, %dx
        xor %eax, %eax
        in %dx, %al
        print %eax
        .endm

main:   .irp vector, 6, 7, 8, 11, 13, 14
        gate \vector, fault_\vector
        .endr
        call enable_paging

        # Accessed and dirty bits, write protection, and changed mappings.
        map PAGE + 3
        mov PAGE, %eax
        print ENTRY
        movl $0x1111, PAGE
        print ENTRY
        print DIRECTORY
        map PAGE + 1
        try movl $1, PAGE + 8
        mov %cr0, %eax
        btr $16, %eax
        mov %eax, %cr0
        try movl $2, PAGE + 8
        print PAGE + 8
        print ENTRY
        movl $0x2222, PAGE + 0x1000
        print PAGE
        movl $PAGE + 0x1003, ENTRY
        print PAGE                      # still the old frame
        invlpg PAGE
        print PAGE
        map 0
        try mov PAGE - 2, %eax
        movl $0, PAGE - 4
        try movl $-1, PAGE - 2
        print PAGE - 4
        mov $PAGE, %eax
        try jmp *%eax
        map 0x40000003                  # beyond RAM
        movl $5, PAGE
        print PAGE

        # Large pages.
        movl $0x83, DIRECTORY + 4
        print 0x400000 + digits
        print DIRECTORY + 4
        movl $7, 0x700000
        print 0x300000
        print DIRECTORY + 4
        movl $0x200083, DIRECTORY + 8
        try mov 0x800000, %eax

        # Code that changes the next instruction, often enough to be translated.
        xor %ebx, %ebx
        mov $5000, %ecx
1:      mov %ecx, 2f + 2
2:      add $0x12345678, %ebx
        dec %ecx
        jnz 1b
        print %ebx

        # An instruction that straddles two pages, whose second half changes and then goes away.
        map PAGE + 3
        movl $0xb8909090, PAGE - 4      # mov $..., %eax
        movl $0xc3, PAGE + 4            # ret
        mov $PAGE - 4, %ebx
        .irp value, 1, 2
        movl $\value, PAGE
        call *%ebx
        print %eax
        .endr
        map 0
        try jmp *%ebx

        # Descriptor tables and control registers.
        sgdt PAGE + 0x1000
        print PAGE + 0x1002
        sidt PAGE + 0x1000
        print PAGE + 0x1000
        str %eax
        print %eax
        print gdt + TASK + 4
        print gdt + KERNEL_DATA + 4
        try ltr %ax
        mov $KERNEL_DATA, %eax
        try lldt %ax
        xor %eax, %eax
        try lldt %ax
        sldt %eax
        print %eax
        mov $0xb, %eax
        lmsw %ax
        smsw %ax
        print %eax
        try fld1
        try xorps %xmm0, %xmm0
        clts
        wbinvd
        smsw %ax
        print %eax
        try int $0x50
        gate 0x50, main, 0x0e
        try int $0x50
        gate 13, main, 0x0e             # makes a double fault
        try int $0x51
        xor %eax, %eax
        cpuid
        print %ebx
        rdtsc
        mov %eax, %ebx
        rdtsc
        cmp %eax, %ebx
        setne %al
        movzbl %al, %eax
        print %eax

        # Priorities in the local APIC, and the instruction after sti.
        gate 0x60, interrupt_0x60
        gate 0x70, interrupt_0x70
        print APIC + 0x20
        print APIC + 0x30
        movl $0x1ff, APIC + 0xf0
        movl $0x44060, APIC + 0x300
        movl $0x44070, APIC + 0x300
        print APIC + 0x230
        movl $0x60, APIC + 0x80
        xor %ebp, %ebp
        sti
        inc %ebp
        cli
        print $0
        movl $0, APIC + 0x80
        call wait_for_interrupt
        movl $0x60, APIC + 0x320
        movl $100000, APIC + 0x380
        call wait_for_interrupt
        print APIC + 0x390
        movl $1, IO_APIC
        print IO_APIC + 0x10

        # The disks: two sectors at once, the interrupt, and a sector that does not exist.
        route 14, 0x60
        put 0x3f6, 0
        mov $0xc5, %ah
        call two_sectors
        mov $0x7c00, %esi
        rep outsl
        call wait_for_interrupt
        print_port 0x1f7
        mov $0xc4, %ah
        call two_sectors
        call wait_for_interrupt
        mov $PAGE + 0x1000, %edi
        rep insl
        print PAGE + 0x11fc
        print PAGE + 0x1204
        print_port 0x1f7
        put 0x3f6, 2
        mov $0xf0ffffff, %ebx
        mov $0x20, %ah
        call command
        print_port 0x1f7
        print_port 0x1f1

        # The small devices.
        print_port 0x21
        put 0x3d4, 15
        put 0x3d5, 0x42
        print_port 0x3d5
        put 0x70, 0x35
        print_port 0x71
        put 0x70, 0x0b
        print_port 0x71
        put 0x64, 0xaa
        print_port 0x60
        put 0x3ff, 0x5a
        print_port 0x3ff
        print_port 0x3fd
        print_port 0x2e8
        movzwl 0x413, %eax
        print %eax

        start_second_cpu second
1:      pause
        cmpl $0, second_id
        je 1b
        print second_id
        jmp power_off

second: mov APIC + 0x20, %eax
        mov %eax, second_id
        hlt

two_sectors:
        put 0x1f6, 0xf0
        put 0x1f2, 2
        put 0x1f3, 5
        put 0x1f4, 0
        put 0x1f5, 0
        mov $0x1f7, %dx
        mov %ah, %al
        out %al, %dx
        call wait_for_disk
        mov $256, %ecx
        ret

wait_for_interrupt:
        sti
        hlt
        cli
        ret

        .irp vector, 0x60, 0x70
interrupt_\vector:
        print $\vector
        print %ebp
        print APIC + 0x130
        acknowledge
        iret
        .endr

        .irp vector, 6, 7, 8, 11, 13, 14
fault_\vector:
        print $\vector
        .if \vector > 7
        call print_hex
        .endif
        mov %cr2, %eax
        print %eax
        mov resume, %eax
        mov %eax, (%esp)
        iret
        .endr

resume: .long 0
second_id:
        .long 0
