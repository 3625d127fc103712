// Start-up, on the first CPU: bring up each part, load /bin/init, and begin to schedule.

#include "cpu.h"
#include "devices.h"
#include "fs.h"
#include "memory.h"
#include "print.h"
#include "process.h"
#include "x86.h"

int main(void)
{
    smp_find_cpus();
    kernel_lock();
    trap_init();
    apic_init();
    screen_init();
    serial_init();
    kprintf("reference kernel, %u CPU%s\n", cpu_count, cpu_count == 1 ? "" : "s");

    frames_init();
    disk_init();
    blocks_init();
    process_start_init();
    smp_start_others();
    run_on_stack(cpu_new_stack(), scheduler_run);
}
