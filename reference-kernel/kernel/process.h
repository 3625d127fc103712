// Processes: their table, their lives, and their turns on the CPUs.
#pragma once

#include "abi.h"
#include "cpu.h"
#include "memory.h"
#include "shared.h"

#define MAX_PROCESSES 64
#define MAX_DESCRIPTORS 16

enum state {
    FREE,
    READY,
    RUNNING,
    BLOCKED,
    ENDED, // but not yet waited for
};

struct process {
    enum state state;
    int pid;
    char name[16];
    struct process *parent;
    bool killed; // it ends when it next leaves the kernel

    pte_t *pgdir;
    uint size; // ordinary memory is the addresses below this

    char *kernel_stack;          // one frame
    struct registers *registers; // the program's, at the top of that stack
    void *parked_at;             // its kernel stack pointer, while it is not running
    const void *awaited;         // the event that it is blocked on
    uint alarm;                  // the tick at which its sleep ends

    struct inode *directory;
    struct file *files[MAX_DESCRIPTORS];

    struct shared shared[MAX_SHARED];
    pte_t *parent_pgdir; // from fork until exec, or until the parent's space is gone
};

// A program's arguments: `count` strings, end to end. They always fit in its stack page.
struct command_line {
    uint count;
    uint size;
    char text[3072];
};

static inline struct process *current(void)
{
    return this_cpu->process;
}

// process.c
extern struct process processes[MAX_PROCESSES];
void process_start_init(void);
int process_fork(void);
_Noreturn void process_exit(void);
int process_wait(void);
int process_kill(int pid);
int process_resize(int change);

// exec.c
int process_exec(struct process *process, const char *path, const struct command_line *command);

// scheduler.c
_Noreturn void scheduler_run(void);
void scheduler_admit(struct process *process);
void reschedule(void);
void yield(void);
bool block_on(const void *event);
void wake_all(const void *event);

// clock.c
extern uint ticks;
void clock_tick(void);
bool clock_sleep(uint duration);
