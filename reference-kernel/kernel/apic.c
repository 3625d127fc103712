// The interrupt controllers. Each CPU's local APIC gives it timer ticks; the I/O APIC sends device
// interrupts to the first CPU; the two old PICs are silenced.

#include "cpu.h"
#include "devices.h"
#include "x86.h"

#define LOCAL(offset) (*(volatile uint *)(0xFEE00000 + (offset)))
#define LOCAL_ID LOCAL(0x020)
#define END_OF_INTERRUPT LOCAL(0x0B0)
#define SPURIOUS LOCAL(0x0F0)
#define COMMAND LOCAL(0x300)
#define COMMAND_TARGET LOCAL(0x310)
#define TIMER LOCAL(0x320)
#define LEGACY_LINE LOCAL(0x350)
#define TIMER_COUNT LOCAL(0x380)
#define TIMER_DIVIDER LOCAL(0x3E0)

#define IO_SELECT (*(volatile uint *)DEVICE_BASE)
#define IO_DATA (*(volatile uint *)(DEVICE_BASE + 0x10))
#define IO_ROUTES 0x10

enum {
    ENABLED = 0x100,
    MASKED = 0x10000,
    PERIODIC = 0x20000,
    DIVIDE_BY_1 = 0xB,
    COUNTS_PER_TICK = 10000000,
    SEND_INIT = 0x4500,
    SEND_STARTUP = 0x4600,
    SENDING = 0x1000,
};

void apic_init(void)
{
    port_write(0x21, 0xFF);
    port_write(0xA1, 0xFF);
    SPURIOUS = ENABLED | VECTOR_SPURIOUS; // this early, so that no typed character is missed
}

void apic_init_this_cpu(void)
{
    SPURIOUS = ENABLED | VECTOR_SPURIOUS;
    LEGACY_LINE = MASKED;
    TIMER_DIVIDER = DIVIDE_BY_1;
    TIMER = PERIODIC | VECTOR_TIMER;
    TIMER_COUNT = COUNTS_PER_TICK;
}

uint apic_id(void)
{
    return LOCAL_ID >> 24;
}

void apic_route(uint irq, uint vector)
{
    IO_SELECT = IO_ROUTES + 2 * irq + 1;
    IO_DATA = cpus[0].apic_id << 24;
    IO_SELECT = IO_ROUTES + 2 * irq;
    IO_DATA = vector;
}

void apic_acknowledge(void)
{
    END_OF_INTERRUPT = 0;
}

static void send(uint id, uint command)
{
    COMMAND_TARGET = id << 24;
    COMMAND = command;
    while (COMMAND & SENDING)
        spin_hint();
}

// An emulated CPU needs none of the delays that a real one does between these.
void apic_start_cpu(uint id, uint physical_address)
{
    send(id, SEND_INIT);
    send(id, SEND_STARTUP | physical_address / PAGE_SIZE);
}
