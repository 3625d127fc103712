// Processors, traps, and the one lock that guards the whole kernel.
#pragma once

#include "layout.h"
#include "types.h"

#define MAX_CPUS 8

// What a trap saves, lowest address first.
struct registers {
    uint edi, esi, ebp, unused_esp, ebx, edx, ecx, eax;
    uint es, ds;
    uint vector, error;
    uint eip, cs, eflags;
    uint esp, ss; // only in a trap from user mode
};

struct task_state {
    uint previous;
    uint esp0, ss0; // the stack for traps from user mode
    uint unused[22];
    ushort debug_trap, port_bitmap;
};

struct cpu {
    uint apic_id;
    struct process *process; // NULL while idle
    void *idle_stack;        // where the idle loop is parked while a process runs
    unsigned long long gdt[TASK_STATE / 8 + 1];
    struct task_state tss;
};

// cpu.c
extern struct cpu cpus[MAX_CPUS];
extern uint cpu_count;
struct cpu *cpu_identify(void);
void *cpu_new_stack(void);
void cpu_load_segments(struct cpu *cpu);

// lock.c
extern struct cpu *this_cpu;
void kernel_lock(void);
void kernel_unlock(void);

// smp.c
void smp_find_cpus(void);
void smp_start_others(void);

// trap.c
void trap_init(void);
void trap_load_table(void);

// syscall.c
int syscall_run(uint number);
