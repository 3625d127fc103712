// What a probe is written with. A probe defines probe(), and ends by calling done() in any of its
// processes. It decides nothing itself: each check is a system call that the grader reads, and
// judges from outside. The first check that fails ends the run.

#ifndef PROBE_H
#define PROBE_H

#include <stdbool.h>

#define PAGE 4096
#define MAX_ARGUMENTS 6

void probe(void);

// Checks. `what` names the action, and becomes a sentence of the report.

void expect(const char *what, int actual, int expected);
void expect_between(const char *what, int actual, int lowest, int highest);
// The same, for a step that the probe only needs. If it fails, the probe is blocked and not failed.
void set_up(const char *what, int actual, int lowest, int highest);
// Say what a failure from here on is about, be it a check, a step, a panic or a hang. Topics are
// words of your choice with a space between them. Failures with a topic in common are one fault.
// A topic that starts with ? joins a fault that has it, but draws no other failure to this one.
// After `testing` a failure is this probe's finding; after `relying_on` it is another's.
void testing(const char *topics);
void relying_on(const char *topics);
// Whether the kernel passes another probe, so that this one can keep to what the kernel can do.
bool passes(const char *id);
// Passes the probe. Nothing runs after it, so a kernel that breaks in exit loses nothing here.
_Noreturn void done(void);
// From here on a failure is final: the probe's other tries are not run.
void no_more_tries(void);
// From here on a crash passes the probe, because another probe charges for it.
void excuse_crash(const char *why);

// Checks of memory. A region is a range of one process's memory, kept under a slot from 0 to 15.

void mark_region(int slot, const char *name, const void *address, int size);
// The caller's pages from `address` lead to the region's frames, or to none of them.
void expect_same_frames(int slot, const void *address);
void expect_other_frames(int slot, const void *address);
// The caller has the region's first frame mapped, at `lowest` or above.
void expect_mapped(int slot, unsigned lowest);
// Where the caller's page table has most of the region; null if nowhere.
void *mapped_address(int slot);
// The region's frames are not on the kernel's free list.
void expect_allocated(int slot);
// Has the grader note who allocates and frees each frame, to explain a failure.
void watch_frames(void);
// Runs `round` and checks that as many frames are free as before, and none twice.
void expect_no_leak(void (*round)(void));
// Fails as soon as the kernel gives the caller a frame; a null `what` ends the ban.
void forbid_allocation(const char *what);
// How many words of the kernel's variables hold a value, or the caller's page directory.
int kernel_words_holding(const void *value);
int kernel_words_holding_directory(void);

// Checks that an access kills. `expect_killed` forks a child and waits for it. The child ends in
// `fatal_read` or `fatal_write`, and the check fails if it lives on.

void expect_killed(void (*child)(void));
_Noreturn void fatal_read(const char *what, const volatile void *address);
_Noreturn void fatal_write(const char *what, volatile void *address);

// Looks for a race. The caller (`who` is 0) and a forked child (1) each run `action` on a CPU of
// their own, and then the caller runs `check`. They go one after the other at first, and then in
// orders that hold one or both before a write to a word that the other reads. A failure shows its
// order. `action` must do the same each time, make no check and never wait. Without two CPUs, or on
// QEMU, the probe's points are given and it goes to review.
void interleave(void (*action)(int who), void (*check)(void));

// Inputs, the same in every process of a run.

// Whether a word is the variant that is being tried, or one of the ways that suit this kernel.
bool trying(const char *variant);
unsigned drawn(int index);
// Names of any length up to 31. Those with different indexes, 0 to 25, differ in every letter.
const char *drawn_name(int index, int length);

// Processes. A child exits when its function returns.

void start_forked(void (*child)(void));
void start_execed(void (*child)(void));
// Replaces the caller with a new copy of the probe, which runs `next`.
void exec_into(void (*next)(void));
void tell_parent(void);
void tell_child(void);
void await_parent(void);
void await_child(void);
_Noreturn void park(void);
// Passes a little data to a child, whose variables do not survive exec.
void send(const void *data, int size);
void receive(void *data, int size);

// Page-aligned heap memory. Up to five pages in all get frames that do not follow each other.
char *new_pages(int count);
// 1 KB of the stack, which lasts as long as the program.
char *stack_room(void);

// The kernel's calls. `index` counts the entries under `calls` in the rubric, from 0.

int new_call(int index, const void *first, const void *second, int third);
int call_with(int index, const int arguments[MAX_ARGUMENTS]);
int fork(void);
_Noreturn void exit(void);
int wait(void);
int pipe(int ends[2]);
int read(int fd, void *buffer, int size);
int write(int fd, const void *buffer, int size);
int close(int fd);
int exec(const char *path, const char *const *arguments);
char *sbrk(int bytes);
int sleep(int ticks);
int getpid(void);

#endif
