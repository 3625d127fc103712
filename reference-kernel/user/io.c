// Text in and out. A short message goes out in one write, so that two programs' lines do not mix.

#include "user.h"

struct output {
    int fd;
    uint length;
    char text[200];
};

static void flush(struct output *output)
{
    write(output->fd, output->text, output->length);
    output->length = 0;
}

static void put(void *context, char c)
{
    struct output *output = context;
    if (output->length == sizeof output->text)
        flush(output);
    output->text[output->length++] = c;
}

static void print(int fd, const char *pattern, va_list values)
{
    struct output output = {.fd = fd};
    format(put, &output, pattern, values);
    flush(&output);
}

void printf(const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    print(STDOUT, pattern, values);
    va_end(values);
}

void fprintf(int fd, const char *pattern, ...)
{
    va_list values;
    va_start(values, pattern);
    print(fd, pattern, values);
    va_end(values);
}

// Reads a line of standard input, without its newline and cut to fit; false at the end of input.
// It goes a byte at a time, to leave the next line for whichever program reads next.
bool read_line(char *line, uint capacity)
{
    uint length = 0;
    char c = '\0';
    while (read(STDIN, &c, 1) == 1 && c != '\n') {
        if (length < capacity - 1)
            line[length++] = c;
    }
    line[length] = '\0';
    return length > 0 || c == '\n';
}
