// cat [FILE]...: copies the files, or standard input, to standard output.

#include "user.h"

static void copy(int fd)
{
    static char buffer[512];
    int count;
    while ((count = read(fd, buffer, sizeof buffer)) > 0) {
        if (write(STDOUT, buffer, count) < 0) {
            fprintf(STDERR, "cat: cannot write\n");
            exit();
        }
    }
}

int main(int argc, char *argv[])
{
    if (argc < 2)
        copy(STDIN);
    for (int i = 1; i < argc; i++) {
        int fd = open(argv[i], O_RDONLY);
        if (fd < 0) {
            fprintf(STDERR, "cat: cannot open %s\n", argv[i]);
            continue;
        }
        copy(fd);
        close(fd);
    }
    exit();
}
