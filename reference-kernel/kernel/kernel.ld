/* The kernel runs at 0x80100000 and is loaded at 0x100000, where it starts with paging off. */

OUTPUT_FORMAT("elf32-i386")
ENTRY(physical_entry)

KERNEL_BASE = 0x80000000;

SECTIONS
{
    . = KERNEL_BASE + 0x100000;
    .text : AT(ADDR(.text) - KERNEL_BASE) { *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }

    . = ALIGN(4096);
    .data : { *(.data .data.*) }
    .bss : { *(.bss .bss.* COMMON) }
    kernel_end = .;

    /DISCARD/ : { *(.eh_frame .note.* .comment) }
}
