// The engine behind the kernel's and the programs' printf. It knows %d, %u, %x, %p, %c, %s and %%.

#include "string.h"

static void put_number(format_sink *put, void *context, uint value, uint base)
{
    char digits[10];
    int count = 0;
    do {
        digits[count++] = "0123456789abcdef"[value % base];
        value /= base;
    } while (value > 0);
    while (count > 0)
        put(context, digits[--count]);
}

void format(format_sink *put, void *context, const char *pattern, va_list values)
{
    for (; *pattern; pattern++) {
        if (pattern[0] != '%' || pattern[1] == '\0') {
            put(context, *pattern);
            continue;
        }
        switch (*++pattern) {
        case 'd': {
            int value = va_arg(values, int);
            if (value < 0)
                put(context, '-');
            put_number(put, context, value < 0 ? -(uint)value : (uint)value, 10);
            break;
        }
        case 'u':
            put_number(put, context, va_arg(values, uint), 10);
            break;
        case 'x':
        case 'p':
            put_number(put, context, va_arg(values, uint), 16);
            break;
        case 'c':
            put(context, va_arg(values, int));
            break;
        case 's':
            for (const char *text = va_arg(values, const char *); *text; text++)
                put(context, *text);
            break;
        default:
            put(context, *pattern);
        }
    }
}
