// The constants and structures that programs pass to system calls.
#pragma once

#include "types.h"

#define O_RDONLY 0x000
#define O_WRONLY 0x001
#define O_RDWR 0x002
#define O_CREATE 0x200

#define T_DIR 1
#define T_FILE 2
#define T_DEV 3

#define CONSOLE_MAJOR 1

#define MAX_PATH 128 // with the terminating zero
#define MAX_ARGUMENTS 32

struct stat {
    short type;
    int dev;
    uint ino;
    short nlink;
    uint size;
};
