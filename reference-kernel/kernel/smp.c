// Finds the CPUs in the firmware's MultiProcessor table and starts them. cpus[0] is the one that
// booted; without a table it is the only one.

#include "cpu.h"
#include "devices.h"
#include "memory.h"
#include "process.h"
#include "string.h"
#include "x86.h"

#define MP_POINTER_SIGNATURE 0x5F504D5F // "_MP_"
#define MP_ENABLED 1

struct mp_pointer {
    uint signature;
    uint table;
    uchar rest[8];
};

struct mp_table {
    uchar identity[34];
    ushort entry_count;
    uchar rest[8];
};

// Entries are sorted by type, and processors are type 0: they come first.
struct mp_processor {
    uchar type, apic_id, version, flags;
    uchar rest[16];
};

extern char trampoline[], trampoline_end[];

// The top of the stack for the CPU that is being started, which clears it once it runs.
char *volatile starting_stack;

static bool is_mp_pointer(const struct mp_pointer *pointer)
{
    if (pointer->signature != MP_POINTER_SIGNATURE)
        return false;
    uchar sum = 0;
    for (uint i = 0; i < sizeof *pointer; i++)
        sum += ((const uchar *)pointer)[i];
    return sum == 0 && pointer->table != 0 && pointer->table < MEMORY_SIZE;
}

static const struct mp_table *find_table(void)
{
    const uint extended_bios_data = *(ushort *)to_virtual(0x40E) << 4;
    const uint areas[][2] = {{extended_bios_data, 1024}, {0x9FC00, 1024}, {0xF0000, 0x10000}};
    for (uint i = 0; i < LENGTH(areas); i++) {
        const struct mp_pointer *candidates = to_virtual(areas[i][0]);
        for (uint j = 0; j < areas[i][1] / sizeof *candidates; j++) {
            if (is_mp_pointer(&candidates[j]))
                return to_virtual(candidates[j].table);
        }
    }
    return NULL;
}

void smp_find_cpus(void)
{
    cpus[cpu_count++].apic_id = apic_id();
    const struct mp_table *table = find_table();
    if (!table)
        return;
    const struct mp_processor *entries = (const void *)(table + 1);
    for (uint i = 0; i < table->entry_count && entries[i].type == 0; i++) {
        bool is_new = entries[i].apic_id != cpus[0].apic_id;
        if (is_new && (entries[i].flags & MP_ENABLED) && cpu_count < MAX_CPUS)
            cpus[cpu_count++].apic_id = entries[i].apic_id;
    }
}

void smp_start_others(void)
{
    memcpy(to_virtual(TRAMPOLINE), trampoline, trampoline_end - trampoline);
    for (uint i = 1; i < cpu_count; i++) {
        starting_stack = cpu_new_stack();
        apic_start_cpu(cpus[i].apic_id, TRAMPOLINE);
        while (starting_stack)
            spin_hint();
    }
}

// Called from entry.S.
_Noreturn void other_cpu_main(void)
{
    starting_stack = NULL;
    kernel_lock();
    scheduler_run();
}
