// ls [DIRECTORY]: lists each entry's kind, size and name.

#include "kernel/disk_format.h"
#include "user.h"

static void describe(const char *name)
{
    static const char *const kinds[] = {[T_DIR] = "dir", [T_FILE] = "file", [T_DEV] = "dev"};
    struct stat status;
    int fd = open(name, O_RDONLY);
    if (fstat(fd, &status) == 0)
        printf("%s\t%u\t%s\n", kinds[status.type], status.size, name);
    else
        fprintf(STDERR, "ls: cannot open %s\n", name);
    close(fd);
}

int main(int argc, char *argv[])
{
    if (argc > 1 && chdir(argv[1]) < 0) {
        describe(argv[1]);
        exit();
    }
    int directory = open(".", O_RDONLY);
    struct dirent entry;
    while (read(directory, &entry, sizeof entry) == sizeof entry) {
        char name[NAME_LENGTH + 1] = "";
        memcpy(name, entry.name, NAME_LENGTH);
        if (entry.inum != 0)
            describe(name);
    }
    exit();
}
