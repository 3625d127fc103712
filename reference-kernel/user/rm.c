// rm PATH...: removes files and empty directories.

#include "user.h"

int main(int argc, char *argv[])
{
    for (int i = 1; i < argc; i++) {
        if (unlink(argv[i]) < 0)
            fprintf(STDERR, "rm: cannot remove %s\n", argv[i]);
    }
    exit();
}
