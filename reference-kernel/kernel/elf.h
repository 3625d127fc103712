// The parts of a 32-bit ELF file that loading needs.
#pragma once

#include "types.h"

#define ELF_MAGIC 0x464C457F
#define ELF_LOADABLE 1

struct elf_header {
    uint magic;
    uchar identity[12];
    ushort type;
    ushort machine;
    uint version;
    uint entry;
    uint segment_table;
    uint section_table;
    uint flags;
    ushort header_size;
    ushort segment_entry_size;
    ushort segment_count;
};

struct elf_segment {
    uint type;
    uint offset;
    uint address;
    uint physical_address;
    uint file_size;
    uint memory_size;
};
