// The table of CPUs, and each one's segments. All segments span the whole address space: paging
// does the protecting. The task state segment only tells the CPU where the kernel stack is.

#include "cpu.h"
#include "devices.h"
#include "memory.h"
#include "print.h"
#include "x86.h"

#define RING_3 (3ULL << 45)
#define AVAILABLE_TSS (0x89ULL << 40)

struct cpu cpus[MAX_CPUS];
uint cpu_count;

struct cpu *cpu_identify(void)
{
    uint id = apic_id();
    for (uint i = 0; i < cpu_count; i++) {
        if (cpus[i].apic_id == id)
            return &cpus[i];
    }
    panic("a CPU that the MP table does not list");
}

// The top of a stack for a CPU's idle loop.
void *cpu_new_stack(void)
{
    char *stack = kalloc();
    if (!stack)
        panic("no memory for a CPU's stack");
    return stack + PAGE_SIZE;
}

static unsigned long long describe_tss(const struct task_state *tss)
{
    unsigned long long base = (uint)tss;
    return (sizeof *tss - 1) | (base & 0xFFFFFF) << 16 | AVAILABLE_TSS | (base >> 24) << 56;
}

void cpu_load_segments(struct cpu *cpu)
{
    cpu->tss.ss0 = KERNEL_DATA;
    cpu->tss.port_bitmap = sizeof cpu->tss; // none, so programs may use no port

    cpu->gdt[KERNEL_CODE / 8] = FLAT_CODE;
    cpu->gdt[KERNEL_DATA / 8] = FLAT_DATA;
    cpu->gdt[USER_CODE / 8] = FLAT_CODE | RING_3;
    cpu->gdt[USER_DATA / 8] = FLAT_DATA | RING_3;
    cpu->gdt[TASK_STATE / 8] = describe_tss(&cpu->tss);

    struct table_pointer pointer = {sizeof cpu->gdt - 1, cpu->gdt};
    asm volatile("lgdt %0" : : "m"(pointer) : "memory");
    asm volatile("ltr %w0" : : "r"(TASK_STATE));
}
