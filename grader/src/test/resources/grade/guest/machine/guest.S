// A guest for testing machines, linked at 0x7c00. It turns on paging and a quick timer on two CPUs, prints "$", and
// then echoes its serial port, except for the characters in `commands`.

#define SERIAL 0x3f8
#define APIC 0xfee00000
#define DIRECTORY 0x10000
#define TABLE 0x11000
#define SECTOR_BUFFER 0x12000
#define WINDOW 0x3ff000
#define LARGE_PAGE 0x400000
#define PAGE_FAULT 14
#define TIMER 32
#define ROUNDS 150
#define FLOOD 100000

    .globl boot
    .code16
boot:
    mov $load, %edi
protect:
    cli
    xor %ax, %ax
    mov %ax, %ds
    lgdt gdt_pointer
    mov %cr0, %eax
    or $1, %eax
    mov %eax, %cr0
    ljmp $8, $1f
    .code32
1:  mov $16, %ax
    mov %ax, %ds
    mov %ax, %es
    mov %ax, %ss
    cld
    jmp *%edi

load:
    mov $0x7000, %esp
    mov $0x7e00, %edi
    mov $0xe02001, %ebx
1:  call read_sector
    inc %ebx
    cmp $end, %edi
    jb 1b
    jmp first_cpu

// %ebx holds the drive register, the command and the sector, from high byte to low.
disk_command:
    call disk_wait
    mov $0x1f6, %dx
    mov %ebx, %eax
    shr $16, %eax
    out %al, %dx
    mov $0x1f2, %dx
    mov $1, %al
    out %al, %dx
    inc %edx
    mov %bl, %al
    out %al, %dx
    inc %edx
    xor %al, %al
    out %al, %dx
    inc %edx
    out %al, %dx
    mov $0x1f7, %dx
    mov %bh, %al
    out %al, %dx
disk_wait:
    mov $0x1f7, %dx
    in %dx, %al
    test $0x80, %al
    jnz disk_wait
    mov $0x1f0, %dx
    mov $128, %ecx
    ret

read_sector:
    call disk_command
    rep insl
    ret

    .balign 8
gdt:
    .quad 0, 0x00cf9a000000ffff, 0x00cf92000000ffff
gdt_pointer:
    .word 23
    .long gdt
    .org 510
    .word 0xaa55

    .org 0x400                          // a CPU starts at a page boundary
    .code16
    mov $second_cpu, %edi
    ljmp $0, $protect
    .code32

first_cpu:
    mov $0xff, %al
    out %al, $0x21
    out %al, $0xa1
    mov $DIRECTORY, %edi
    xor %eax, %eax
    mov $1024, %ecx
    rep stosl
    mov $3, %eax
1:  stosl
    add $0x1000, %eax
    cmp $TABLE + 0x1000, %edi
    jb 1b
    movl $TABLE + 3, DIRECTORY
    movl $0xc00083, DIRECTORY + 4 * (LARGE_PAGE >> 22)
    movl $0xfec00093, DIRECTORY + 4 * (APIC >> 22)
    movl $'o', WINDOW
    movl $'n', WINDOW - 0x1000
    movw $page_fault, idt + 8 * PAGE_FAULT
    movw $tick, idt + 8 * TIMER
    call start_cpu
    movl $1 << 24, APIC + 0x310
    movl $0x4500, APIC + 0x300
1:  movl $0x4608, APIC + 0x300
    hlt
    cmpl $0, second_is_up
    je 1b
    mov $'$', %al
    call put
serve:
    mov $SERIAL + 5, %dx
    in %dx, %al
    test $1, %al
    jnz 1f
    hlt
    jmp serve
1:  mov $SERIAL, %dx
    in %dx, %al
    mov $commands - 8, %esi
2:  add $8, %esi
    cmp %al, (%esi)
    je 3f
    cmpb $0, (%esi)
    jne 2b
3:  call *4(%esi)
    jmp serve

second_cpu:
    mov $0x6000, %esp
    call start_cpu
    mov $LARGE_PAGE + 0x23400, %esp
    movl $1, second_is_up
1:  hlt
    cmpl $0, racing
    je 1b
    call visit_all
    movl $0, racing
    jmp 1b

start_cpu:
    mov %cr4, %eax
    or $0x10, %eax
    mov %eax, %cr4
    mov $DIRECTORY, %eax
    mov %eax, %cr3
    mov %cr0, %eax
    or $0x80010000, %eax
    mov %eax, %cr0
    lidt idt_pointer
    movl $0x1ff, APIC + 0xf0
    movl $0xb, APIC + 0x3e0
    movl $0x20000 + TIMER, APIC + 0x320
    movl $500000, APIC + 0x380
    sti
    ret

tick:
    movl $0, APIC + 0xb0
    iret

page_fault:
    add $4, %esp
    movl $put, (%esp)
    iret

put:
    push %eax
    mov $SERIAL + 5, %dx
1:  in %dx, %al
    test $0x20, %al
    jz 1b
    pop %eax
    mov $SERIAL, %dx
    out %al, %dx
    ret

// Both CPUs pass each label ROUNDS times. Every round adds 5 to `total`, by way of the stack.
race:
    movl $1, racing
    call visit_all
1:  hlt
    cmpl $0, racing
    jne 1b
    jmp done
visit_all:
    mov $ROUNDS, %ebp
1:  mov $7, %eax
    call at_push_register
    dec %ebp
    jnz 1b
    ret
at_push_register:
    push %eax
at_push_byte:
    push $-2
    pop %eax
    pop %edx
    add %edx, %eax
at_add:
    lock add %eax, total
at_return:
    ret

fill:
    mov $SECTOR_BUFFER, %edi
    mov $'W', %al
    mov $512, %ecx
at_repeat:
    rep stosb
    ret

write_disk:
    call fill
    mov $0xf03001, %ebx
    call disk_command
    mov $SECTOR_BUFFER, %esi
    rep outsl
    call disk_wait
done:
    mov $'.', %al
    jmp put

read_disk:
    mov $0xf02001, %ebx
    mov $SECTOR_BUFFER, %edi
    call read_sector
    mov SECTOR_BUFFER, %al
    jmp put

patch_code:
    incb run_code + 1
    jmp run_code
run_code:
    mov $'a', %al
at_print:
    jmp put

remap:
    movl $WINDOW - 0x1000 + 3, TABLE + 4 * (WINDOW >> 12)
    invlpg WINDOW
read_window:
    mov WINDOW, %al
    jmp put

fault:
    mov $'F', %al
at_fault:
    mov 0x800123, %edx

flood:
    mov $FLOOD, %ebx
1:  mov %bl, %al
    call put
    dec %ebx
    jnz 1b
    ret

triple_fault:
    lidt no_table
    ud2

switch_off:
    mov $0x604, %dx
    mov $0x2000, %ax
    out %ax, %dx
hang:
    cli
    jmp hang

    .org 0x1400                         // data apart from code, which emulators watch for changes
commands:
    .long '#', race, '>', write_disk, '<', read_disk, '+', patch_code, '?', run_code, '~', remap, '@', read_window
    .long '*', fault, '%', flood, '!', triple_fault, '_', switch_off, '=', hang, 0, put
second_is_up:
    .long 0
racing:
    .long 0
total:
    .long 0
no_table:
    .word 0, 0, 0
idt_pointer:
    .word 8 * (TIMER + 1) - 1
    .long idt
    .balign 8
idt:
    .rept TIMER + 1
    .word 0, 8, 0x8e00, 0
    .endr
end:
