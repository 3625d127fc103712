// Kernel messages go straight to the console. A panic stops this CPU at once, and each of the
// others when it next asks for the kernel lock: within a tick.

#include "print.h"
#include "devices.h"
#include "string.h"
#include "x86.h"

volatile bool panicked;

static void to_console(void *unused, char c)
{
    console_put(c);
}

void kprintf(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    format(to_console, NULL, pattern, values);
    va_end(values);
}

void panic(const char *reason)
{
    panicked = true;
    kprintf("\npanic: %s\n", reason);
    halt_for_ever();
}
