// Bytes and strings, with the usual meanings. Linked into the kernel and into every program.

#include "string.h"

void *memset(void *to, int value, size_t count)
{
    void *cursor = to;
    asm volatile("rep stosb" : "+D"(cursor), "+c"(count) : "a"(value) : "memory");
    return to;
}

// Copies upwards, so the ranges may overlap if `to` is the lower.
void *memcpy(void *to, const void *from, size_t count)
{
    void *cursor = to;
    size_t words = count / 4;
    size_t bytes = count % 4;
    asm volatile("rep movsl" : "+D"(cursor), "+S"(from), "+c"(words) : : "memory");
    asm volatile("rep movsb" : "+D"(cursor), "+S"(from), "+c"(bytes) : : "memory");
    return to;
}

size_t strlen(const char *text)
{
    const char *end = text;
    while (*end)
        end++;
    return end - text;
}

int strncmp(const char *a, const char *b, size_t limit)
{
    for (size_t i = 0; i < limit; i++) {
        if (a[i] != b[i] || a[i] == '\0')
            return (uchar)a[i] - (uchar)b[i];
    }
    return 0;
}

int strcmp(const char *a, const char *b)
{
    return strncmp(a, b, (size_t)-1);
}

// Copies what fits, always terminated, and returns the length of all of `from`.
size_t strlcpy(char *to, const char *from, size_t capacity)
{
    size_t length = strlen(from);
    size_t kept = min(length, capacity - 1);
    memcpy(to, from, kept);
    to[kept] = '\0';
    return length;
}
