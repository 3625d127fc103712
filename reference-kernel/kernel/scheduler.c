// Round-robin scheduling. A process hands its CPU straight to the next ready one; with none, the
// CPU returns to its idle loop and halts. An idle CPU notices new work at its next interrupt.
//
// An event is any address. Under the kernel lock no wake-up can slip in between testing a condition
// and blocking, but another process may get there first: so block in a loop.

#include "devices.h"
#include "process.h"
#include "x86.h"

// What switch_stack leaves on a stack.
struct parked {
    uint registers[8];
    void (*resume)(void);
};

void switch_stack(void **save, void *resume);
void trap_leave(void);

static struct process *next_ready(void)
{
    static uint last_chosen;
    for (uint step = 1; step <= MAX_PROCESSES; step++) {
        uint slot = (last_chosen + step) % MAX_PROCESSES;
        if (processes[slot].state == READY) {
            last_chosen = slot;
            return &processes[slot];
        }
    }
    return NULL;
}

// The caller has set its own state. This returns when it is next chosen, perhaps on another CPU.
void reschedule(void)
{
    struct cpu *cpu = this_cpu;
    struct process *from = cpu->process;
    struct process *to = next_ready();
    if (to)
        to->state = RUNNING;
    if (to == from)
        return;

    cpu->process = to;
    if (to)
        cpu->tss.esp0 = (uint)to->kernel_stack + PAGE_SIZE;
    space_activate(to ? to->pgdir : kernel_pgdir);
    switch_stack(from ? &from->parked_at : &cpu->idle_stack, to ? to->parked_at : cpu->idle_stack);
}

// Every CPU ends its start-up here, holding the kernel lock.
void scheduler_run(void)
{
    cpu_load_segments(this_cpu);
    trap_load_table();
    apic_init_this_cpu();
    space_activate(kernel_pgdir);
    for (;;) {
        reschedule();
        kernel_unlock();
        halt_until_interrupt();
        kernel_lock();
    }
}

// Lets a new process run. Its first act is to leave the kernel with its `registers`.
void scheduler_admit(struct process *process)
{
    struct parked *parked = (struct parked *)process->registers - 1;
    *parked = (struct parked){.resume = trap_leave};
    process->parked_at = parked;
    process->state = READY;
}

void yield(void)
{
    current()->state = READY;
    reschedule();
}

// Returns false if the process has been killed: the caller must then give up.
bool block_on(const void *event)
{
    struct process *process = current();
    if (!process->killed) {
        process->awaited = event;
        process->state = BLOCKED;
        reschedule();
    }
    return !process->killed;
}

void wake_all(const void *event)
{
    for (struct process *process = processes; process < processes + MAX_PROCESSES; process++) {
        if (process->state == BLOCKED && process->awaited == event)
            process->state = READY;
    }
}
