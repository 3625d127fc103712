// All that a program can call. A program starts at main(argc, argv) and must end with exit().
#pragma once

#include "kernel/abi.h"
#include "kernel/string.h"

#define STDIN 0
#define STDOUT 1
#define STDERR 2

// System calls, in usys.S. They return -1 when they fail.
int fork(void);
_Noreturn void exit(void);
int wait(void);
int pipe(int fds[2]);
int read(int fd, void *buffer, int count);
int kill(int pid);
int exec(const char *path, char *argv[]);
int fstat(int fd, struct stat *result);
int chdir(const char *path);
int dup(int fd);
int getpid(void);
char *sbrk(int change);
int sleep(int ticks);
int uptime(void);
int open(const char *path, int mode);
int write(int fd, const void *buffer, int count);
int mknod(const char *path, int major, int minor);
int unlink(const char *path);
int link(const char *existing, const char *path);
int mkdir(const char *path);
int close(int fd);

// Returns the object's index; -1 for a bad argument, -2 if the name is taken, -3 if there are ten.
int share_data(char *name, void *addr, int size);
// Returns 0; -1 for a bad argument, -2 if there is no such name.
int get_data(char *name, void **addr);

// io.c
__attribute__((format(printf, 1, 2))) void printf(const char *pattern, ...);
__attribute__((format(printf, 2, 3))) void fprintf(int fd, const char *pattern, ...);
bool read_line(char *line, uint capacity);
