// Where things are, for C and assembly. Every address space looks like this:
//
//   0            program, unmapped guard page, stack page, heap
//   SHARED_BASE  objects inherited from the parent
//   KERNEL_BASE  all physical memory, the kernel included
//   DEVICE_BASE  the interrupt controllers
#pragma once

#define PAGE_SIZE 4096
#define TABLE_SPAN 0x400000 // what one page table, or one large page, maps

#define USER_LIMIT 0x40000000 // ordinary memory ends at 1 GB
#define SHARED_BASE 0x40000000
#define KERNEL_BASE 0x80000000
#define DEVICE_BASE 0xFEC00000

#define MEMORY_SIZE 0xE000000 // 224 MB
#define TRAMPOLINE 0x8000     // the physical address at which the other CPUs start

#define PAGE_PRESENT 0x01
#define PAGE_WRITABLE 0x02
#define PAGE_USER 0x04
#define PAGE_UNCACHED 0x18
#define PAGE_LARGE 0x80

#define CR0_PROTECTED 0x00000001
#define CR0_PAGING 0x80000000
#define CR4_LARGE_PAGES 0x10

// Segment selectors, and the descriptors that span all 4 GB.
#define KERNEL_CODE 0x08
#define KERNEL_DATA 0x10
#define USER_CODE 0x1B
#define USER_DATA 0x23
#define TASK_STATE 0x28
#define FLAT_CODE 0x00CF9A000000FFFF
#define FLAT_DATA 0x00CF92000000FFFF

// Interrupt vectors. Those below VECTOR_TIMER are the CPU's exceptions.
#define VECTOR_TIMER 0x20
#define VECTOR_SERIAL 0x24
#define VECTOR_SPURIOUS 0x3F
#define VECTOR_SYSCALL 0x40
#define VECTOR_COUNT 0x41
