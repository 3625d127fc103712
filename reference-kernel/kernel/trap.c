// What the kernel does about system calls, interrupts and faults. A fault in a program ends that
// program; a fault in the kernel is a panic.

#include "cpu.h"
#include "devices.h"
#include "print.h"
#include "process.h"
#include "x86.h"

#define KERNEL_GATE 0x8E00 // both kinds turn interrupts off
#define USER_GATE 0xEE00

struct gate {
    ushort handler_low, selector, kind, handler_high;
};

extern const uint vector_stubs[VECTOR_COUNT];

static struct gate idt[VECTOR_COUNT];

void trap_init(void)
{
    for (uint vector = 0; vector < VECTOR_COUNT; vector++) {
        uint stub = vector_stubs[vector];
        ushort kind = vector == VECTOR_SYSCALL ? USER_GATE : KERNEL_GATE;
        idt[vector] = (struct gate){stub & 0xFFFF, KERNEL_CODE, kind, stub >> 16};
    }
}

void trap_load_table(void)
{
    struct table_pointer pointer = {sizeof idt - 1, idt};
    asm volatile("lidt %0" : : "m"(pointer) : "memory");
}

static void describe_fault(const struct registers *registers)
{
    kprintf("trap %u, error %u, eip 0x%x, address 0x%x\n", registers->vector, registers->error,
            registers->eip, last_fault_address());
}

// Called from vectors.S, which gives the kernel lock back afterwards.
void trap(struct registers *registers)
{
    bool from_user = registers->cs == USER_CODE;
    if (!from_user && registers->vector < VECTOR_TIMER) {
        describe_fault(registers);
        panic("fault in the kernel");
    }

    kernel_lock();
    switch (registers->vector) {
    case VECTOR_SYSCALL:
        if (!current()->killed)
            registers->eax = syscall_run(registers->eax);
        break;
    case VECTOR_TIMER:
        apic_acknowledge();
        if (this_cpu == &cpus[0])
            clock_tick();
        if (from_user)
            yield();
        break;
    case VECTOR_SERIAL:
        apic_acknowledge();
        serial_receive();
        break;
    default:
        if (registers->vector >= VECTOR_TIMER)
            break; // spurious
        kprintf("pid %d (%s) killed: ", current()->pid, current()->name);
        describe_fault(registers);
        current()->killed = true;
    }

    if (from_user && current()->killed)
        process_exit();
}
