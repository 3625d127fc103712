// The little of the C library that the kernel and the programs both need.
#pragma once

#include <stdarg.h>

#include "types.h"

// string.c
void *memset(void *to, int value, size_t count);
void *memcpy(void *to, const void *from, size_t count);
size_t strlen(const char *text);
int strncmp(const char *a, const char *b, size_t limit);
int strcmp(const char *a, const char *b);
size_t strlcpy(char *to, const char *from, size_t capacity);

// format.c
typedef void format_sink(void *context, char c);
void format(format_sink *put, void *context, const char *pattern, va_list values);
