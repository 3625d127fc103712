// The hardware around the CPUs.
#pragma once

#include "types.h"

// apic.c
void apic_init(void);
void apic_init_this_cpu(void);
uint apic_id(void);
void apic_route(uint irq, uint vector);
void apic_acknowledge(void);
void apic_start_cpu(uint id, uint physical_address);

// serial.c
void serial_init(void);
void serial_put(char c);
void serial_receive(void);

// screen.c
void screen_init(void);
void screen_put(char c);

// console.c
void console_put(char c);
void console_typed(char c);
int console_read(char *to, uint count);
int console_write(const char *from, uint count);

// disk.c
void disk_init(void);
void disk_read(uint block, void *to);
void disk_write(uint block, const void *from);
