// The kernel lock. Programs run on all CPUs at once, but only one CPU at a time is in the kernel,
// with interrupts off. So kernel code is never interleaved except where it blocks, and no other
// lock exists. The lock belongs to the CPU: it stays held across a switch between processes.

#include "cpu.h"
#include "print.h"
#include "x86.h"

struct cpu *this_cpu; // the holder

static volatile uint held;

void kernel_lock(void)
{
    while (held || __atomic_exchange_n(&held, true, __ATOMIC_ACQUIRE)) {
        if (panicked)
            halt_for_ever();
        spin_hint();
    }
    this_cpu = cpu_identify();
}

void kernel_unlock(void)
{
    __atomic_store_n(&held, false, __ATOMIC_RELEASE);
}
