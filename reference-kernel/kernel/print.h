// The kernel's own messages.
#pragma once

#include "types.h"

extern volatile bool panicked;

__attribute__((format(printf, 1, 2))) void kprintf(const char *pattern, ...);

// noipa keeps a function whole and its arguments on the stack, so a debugger can stop at it.
__attribute__((noipa)) _Noreturn void panic(const char *reason);
