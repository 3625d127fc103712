# Runs the cases on the data disk and replaces each with its outcome. InstructionCase describes both records.
# Nearly every address leads to one scratch frame, with various rights, so that random registers make good pointers.
        .set ALIASES, 0x13000
        .set SCRATCH, 0x14000
        .set NOISE, 0x15000
        .set CODE, 0x16000
        .set CASES, 0x100000
        .set RUNS, 3                    # decoded, then translated, then run as translated

main:   mov $CASES, %edi
        mov $0xf0000000, %ebx
1:      call read_sector
        cmp $CASES + 128 * COUNT, %edi
        jb 1b

        call enable_paging
        xor %ecx, %ecx
1:      mov %ecx, %eax
        and $15, %eax
        movzbl rights(%eax), %eax
        add $SCRATCH, %eax
        mov %eax, ALIASES(,%ecx,4)
        cmp $7, %ecx
        jae 2f
        mov %eax, TABLE(,%ecx,4)
2:      jecxz 3f
        movl $ALIASES + 7, DIRECTORY(,%ecx,4)
3:      imul $0x9e3779b1, %edx
        lea 12345(%edx,%ecx), %edx
        rol $7, %edx
        mov %edx, NOISE(,%ecx,4)
        inc %ecx
        cmp $1024, %ecx
        jb 1b
        movl $CODE + 5, TABLE + 4 * (CODE >> 12)
        mov %cr3, %eax
        mov %eax, %cr3

        .irp vector, 0, 3, 4, 5, 6, 8, 10, 11, 12, 13, 14, 20
        gate \vector, stub_\vector, 0x8e
        .endr
        gate 3, stub_3, 0xee
        gate 4, stub_4, 0xef
        gate 21, stub_20, 0x6e

next_case:
        mov %cr0, %eax                  # The code page is read-only.
        btr $16, %eax
        mov %eax, %cr0
        mov $CODE, %edi
        mov $0xcccccccc, %eax
        mov $1024, %ecx
        rep stosl
        mov case, %esi
        mov $CODE + 0x800, %edi
        mov $8, %ecx
        rep movsl
        mov %cr0, %eax
        bts $16, %eax
        mov %eax, %cr0
        movl $RUNS, runs_left

run:    mov case, %ebp
        mov $SCRATCH, %edi
        mov $NOISE, %esi
        mov $1024, %ecx
        mov $0xcccccccc, %eax
        cmpl $0, 72(%ebp)
        je 1f
        rep stosl
1:      rep movsl
        mov 44(%ebp), %edi              # The case's words go on top of its stack.
        and $0xfff, %edi
        add $SCRATCH, %edi
        lea 80(%ebp), %esi
        mov 76(%ebp), %ecx
        rep movsl
        xor %eax, %eax
        mov %eax, %cr2

        mov 44(%ebp), %eax
        cmpl $KERNEL_CODE, 68(%ebp)
        jne 1f
        mov %eax, %esp
        jmp 2f
1:      push $USER_DATA
        push %eax
2:      pushl 64(%ebp)
        pushl 68(%ebp)
        push $CODE + 0x800
        .irp offset, 60, 56, 52, 48, 44, 40, 36, 32
        pushl \offset(%ebp)
        .endr
        mov $USER_DATA, %eax
        mov %eax, %ds
        mov %eax, %es
        mov %eax, %gs
        mov $0x33, %eax
        mov %eax, %fs
        popa
        iret

        .irp vector, 0, 3, 4, 5, 6, 8, 10, 11, 12, 13, 14, 20
stub_\vector:
        .if \vector < 8 || \vector > 14
        push $0
        .endif
        push $\vector
        jmp trap
        .endr

trap:   pusha
        .irp segment, ds, es, fs, gs
        mov %\segment, %eax
        push %eax
        .endr
        mov $KERNEL_DATA, %eax
        mov %eax, %ds
        mov %eax, %es
        cld
        decl runs_left
        jz 1f
        mov $STACK, %esp
        jmp run
1:      mov %esp, %esi
        mov case, %edi
        mov $19, %ecx
        rep movsl
        mov $STACK, %esp
        mov %cr2, %eax
        stosl
        mov $1024, %ecx
1:      imul $31, %eax
        add SCRATCH - 4(,%ecx,4), %eax
        dec %ecx
        jnz 1b
        stosl
        addl $128, case
        cmpl $CASES + 128 * COUNT, case
        jb next_case

        mov $CASES, %esi
        mov $0xf0000000, %ebx
1:      call write_sector
        cmp $CASES + 128 * COUNT, %esi
        jb 1b
        jmp power_off

rights: .byte 7, 7, 7, 7, 7, 5, 7, 7, 7, 0, 7, 7, 3, 7, 7, 7
        .org 0x1400                     # Writes next to code are slow on QEMU.
case:   .long CASES
runs_left:
        .long 0
