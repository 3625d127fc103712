// mkdir DIRECTORY...: makes directories.

#include "user.h"

int main(int argc, char *argv[])
{
    for (int i = 1; i < argc; i++) {
        if (mkdir(argv[i]) < 0)
            fprintf(STDERR, "mkdir: cannot make %s\n", argv[i]);
    }
    exit();
}
