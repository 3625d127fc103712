// The probes' own runtime: nothing of the submission's library is used. ProbeProgram.java fills in
// `settings`, and Checkpoint.java lists the same operations in the same order.

#include "probe.h"

// Address 0 is valid memory in xv6, and kernels write there through unset pointers.
__asm__(".text; .fill 64, 1, 0xCC");

enum call {
    FORK,
    EXIT,
    WAIT,
    PIPE,
    READ,
    EXEC = 6,
    GETPID = 10,
    SBRK,
    SLEEP,
    WRITE = 15,
    CLOSE = 20,
    FIRST_NEW
};

enum operation {
    EXPECT,
    SET_UP,
    DONE,
    NO_MORE_TRIES,
    EXCUSE_CRASH,
    MARK_REGION,
    SAME_FRAMES,
    OTHER_FRAMES,
    MAPPED,
    ALLOCATED,
    COUNT_FRAMES,
    FRAMES_MISSING,
    NO_LEAK,
    FORBID_ALLOCATION,
    KERNEL_WORDS,
    DIRECTORY_WORDS,
    MAPPED_ADDRESS,
    TESTING,
    RELYING_ON,
    PASSES,
    CONTINUATION,
    SEES_FREE_LIST,
    CENSUS,
    FATAL_ACCESS,
    SURVIVED,
    REAPED,
    JOIN_RACE,
    NEXT_ORDER,
    PARTNER_BUSY,
};

// Pipes made by the first process, which every later one inherits.
enum {
    FROM_CHILD = 3,
    TO_PARENT,
    FROM_PARENT,
    TO_CHILD
};

#define NO_LIMIT 0x7FFFFFFF
#define SETTLE_TICKS 30
#define MAX_CALLS 32
#define STACK_ROOM 1024

struct {
    unsigned seed;
    int numbers[MAX_CALLS];
    char variants[256]; // words, with a space between them
    int child_argument_count;
    char child_command[256]; // the path and then each argument, with a zero after each
    struct {
        int position; // where this kernel wants the argument
        int extra;    // what it wants in that place if the homework has no such argument
    } layouts[MAX_CALLS - FIRST_NEW][MAX_ARGUMENTS];
} settings = {.seed = 1};

static bool after_exec;
static char *room;

// trap leaves the arguments where xv6 looks for them. A checkpoint is a getpid
// that the grader knows by its address.
int trap(int a, int b, int c, int d, int e, int f, int number);
void checkpoint(int operation, const char *text, int a, int b, int c, volatile int *reply,
                int number);
__asm__(".text\n"
        "trap: mov 28(%esp), %eax; int $0x40; ret\n"
        "checkpoint: mov 28(%esp), %eax; int $0x40\n"
        "checkpoint_return: ret\n");

static int call(int which, int first, int second, int third)
{
    return trap(first, second, third, 0, 0, 0, settings.numbers[which]);
}

static int report(enum operation operation, const char *text, int a, int b, int c)
{
    volatile int reply = 0;
    checkpoint(operation, text, a, b, c, &reply, settings.numbers[GETPID]);
    return reply;
}

int call_with(int index, const int given[MAX_ARGUMENTS])
{
    int a[MAX_ARGUMENTS];
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        int extra = settings.layouts[index][i].extra;
        a[settings.layouts[index][i].position] = extra ? extra : given[i];
    }
    return trap(a[0], a[1], a[2], a[3], a[4], a[5], settings.numbers[FIRST_NEW + index]);
}

int new_call(int index, const void *first, const void *second, int third)
{
    return call_with(index, (int[MAX_ARGUMENTS]){(int)first, (int)second, third});
}

int fork(void)
{
    return call(FORK, 0, 0, 0);
}

void exit(void)
{
    call(EXIT, 0, 0, 0);
    park();
}

int getpid(void)
{
    return call(GETPID, 0, 0, 0);
}

int wait(void)
{
    return call(WAIT, 0, 0, 0);
}
int pipe(int ends[2])
{
    return call(PIPE, (int)ends, 0, 0);
}
int read(int fd, void *buffer, int size)
{
    return call(READ, fd, (int)buffer, size);
}
int write(int fd, const void *buffer, int size)
{
    return call(WRITE, fd, (int)buffer, size);
}
int close(int fd)
{
    return call(CLOSE, fd, 0, 0);
}
int exec(const char *path, const char *const *arguments)
{
    return call(EXEC, (int)path, (int)arguments, 0);
}
char *sbrk(int bytes)
{
    return (char *)call(SBRK, bytes, 0, 0);
}
int sleep(int ticks)
{
    return call(SLEEP, ticks, 0, 0);
}

void expect(const char *what, int actual, int expected)
{
    report(EXPECT, what, actual, expected, expected);
}
void expect_between(const char *what, int actual, int lowest, int highest)
{
    report(EXPECT, what, actual, lowest, highest);
}
void set_up(const char *what, int actual, int lowest, int highest)
{
    report(SET_UP, what, actual, lowest, highest);
}

void testing(const char *topics)
{
    report(TESTING, topics, 0, 0, 0);
}

void relying_on(const char *topics)
{
    report(RELYING_ON, topics, 0, 0, 0);
}

bool passes(const char *id)
{
    return report(PASSES, id, 0, 0, 0);
}

void done(void)
{
    report(DONE, 0, 0, 0, 0);
    park();
}

void no_more_tries(void)
{
    report(NO_MORE_TRIES, 0, 0, 0, 0);
}
void excuse_crash(const char *why)
{
    report(EXCUSE_CRASH, why, 0, 0, 0);
}
void mark_region(int slot, const char *name, const void *address, int size)
{
    report(MARK_REGION, name, slot, (int)address, size);
}
void expect_same_frames(int slot, const void *address)
{
    report(SAME_FRAMES, 0, slot, (int)address, 0);
}
void expect_other_frames(int slot, const void *address)
{
    report(OTHER_FRAMES, 0, slot, (int)address, 0);
}
void expect_mapped(int slot, unsigned lowest)
{
    report(MAPPED, 0, slot, lowest, 0);
}
void *mapped_address(int slot)
{
    return (void *)report(MAPPED_ADDRESS, 0, slot, 0, 0);
}

// Where the grader finds no list of free frames, it is shown them: they are all that sbrk can give.
static void take_census(void)
{
    if (report(SEES_FREE_LIST, 0, 0, 0, 0))
        return;
    char *start = sbrk(0);
    for (int step = 4096 * PAGE; step >= PAGE; step /= 16) {
        while ((int)sbrk(step) > 0)
            continue;
    }
    report(CENSUS, 0, (int)start, 0, 0);
    sbrk(start - sbrk(0));
}

void expect_allocated(int slot)
{
    take_census();
    report(ALLOCATED, 0, slot, 0, 0);
}
void watch_frames(void)
{
    take_census();
    report(COUNT_FRAMES, 0, 0, 0, 0);
}
void forbid_allocation(const char *what)
{
    report(FORBID_ALLOCATION, what, 0, 0, 0);
}
int kernel_words_holding(const void *value)
{
    return report(KERNEL_WORDS, 0, (int)value, 0, 0);
}
int kernel_words_holding_directory(void)
{
    return report(DIRECTORY_WORDS, 0, 0, 0, 0);
}

// Orphans are freed by init, a little after the round ends.
static bool gives_all_back(void (*round)(void))
{
    watch_frames();
    round();
    if (!report(SEES_FREE_LIST, 0, 0, 0, 0)) {
        sleep(SETTLE_TICKS);
        take_census();
    }
    for (int waited = 0; waited < SETTLE_TICKS; waited += 2) {
        if (report(FRAMES_MISSING, 0, 0, 0, 0) <= 0)
            return true;
        sleep(2);
    }
    return false;
}

// What a kernel allocates once and keeps for next time is no leak, so a loss must recur.
void expect_no_leak(void (*round)(void))
{
    if (!gives_all_back(round))
        gives_all_back(round);
    report(NO_LEAK, 0, 0, 0, 0);
}

bool trying(const char *variant)
{
    for (const char *word = settings.variants; *word; word++) {
        int i = 0;
        while (variant[i] && variant[i] == word[i])
            i++;
        bool starts = word == settings.variants || word[-1] == ' ';
        if (starts && !variant[i] && (word[i] == ' ' || !word[i]))
            return true;
    }
    return false;
}

unsigned drawn(int index)
{
    unsigned mixed = settings.seed + index * 0x9E3779B9u;
    mixed = (mixed ^ mixed >> 16) * 0x85EBCA6Bu;
    mixed = (mixed ^ mixed >> 13) * 0xC2B2AE35u;
    return mixed ^ mixed >> 16;
}

// A real child has other strings at its parent's addresses. So has this one, or a kernel that keeps
// only a pointer to the name would seem to work.
const char *drawn_name(int index, int length)
{
    static char names[2][48][32];
    static int used;
    char *name = names[after_exec][used++ % 48];
    for (int i = 0; i < 32; i++)
        name[i] = i < length ? 'a' + (drawn(-1 - i) % 26 + index) % 26 : 0;
    return name;
}

static bool forked(void)
{
    int caller = call(GETPID, 0, 0, 0);
    int pid = fork();
    if (pid == 0 && call(GETPID, 0, 0, 0) == caller) {
        relying_on("forking");
        set_up("The result of fork in the parent", pid, 1, NO_LIMIT);
    }
    if (pid < 0)
        set_up("fork", pid, 0, NO_LIMIT);
    return pid == 0;
}

void start_forked(void (*child)(void))
{
    if (forked()) {
        child();
        exit();
    }
}

// The new program is this one again, so a function's address means the same there. The grader
// carries it over, which leaves the arguments free to be the student's own.
void exec_into(void (*next)(void))
{
    const char *arguments[16];
    const char *text = settings.child_command;
    int count = 0;
    while (count < settings.child_argument_count) {
        while (*text++)
            continue;
        arguments[count++] = text;
    }
    arguments[count] = 0;
    report(CONTINUATION, 0, (int)next, 0, 0);
    set_up("exec of the probe's child program", exec(settings.child_command, arguments), 0, 0);
}

void start_execed(void (*child)(void))
{
    if (forked())
        exec_into(child);
}

void expect_killed(void (*child)(void))
{
    int pid = fork();
    set_up("fork", pid, 0, NO_LIMIT);
    if (pid == 0) {
        child();
        exit();
    }
    for (int ended = 0; ended != pid && ended >= 0;)
        ended = wait();
    // A child that died of something else is about to be reported for it.
    if (!report(REAPED, 0, 0, 0, 0))
        park();
}

static _Noreturn void touch_fatally(const char *what, volatile char *address, bool writing)
{
    report(FATAL_ACCESS, what, (int)address, writing, 0);
    // In assembly, because the compiler may assume that no address is 0.
    if (writing)
        __asm__ volatile("orb $0, (%0)" : : "r"(address) : "memory", "cc");
    else
        __asm__ volatile("cmpb $0, (%0)" : : "r"(address) : "memory", "cc");
    report(SURVIVED, what, (int)address, writing, 0);
    park();
}

void fatal_read(const char *what, const volatile void *address)
{
    touch_fatally(what, (volatile char *)address, false);
}
void fatal_write(const char *what, volatile void *address)
{
    touch_fatally(what, address, true);
}

// Stays on the CPU, and out of the kernel.
static void spin_briefly(void)
{
    for (volatile int i = 0; i < 2000; i++)
        continue;
}

// InterleavingSearch.java sets `go`, and steps both processes through `action`.
void interleave(void (*action)(int who), void (*check)(void))
{
    enum {
        NOT_YET,
        RAN,
        NO_MORE
    };
    static volatile int go;
    if (forked()) {
        go = 0;
        report(JOIN_RACE, 0, (int)&go, 0, 0);
        for (;; go = 0) {
            while (!go)
                continue;
            action(1);
        }
    }
    for (int reply; (reply = report(NEXT_ORDER, 0, (int)action, 0, 0)) != NO_MORE;) {
        if (reply == RAN) {
            action(0);
            while (report(PARTNER_BUSY, 0, 0, 0, 0))
                spin_briefly();
            check();
        } else {
            spin_briefly();
        }
    }
}

static void await(int fd)
{
    char token;
    if (read(fd, &token, 1) != 1)
        set_up("Bytes read from a pipe", 0, 1, 1);
}

void tell_parent(void)
{
    write(TO_PARENT, "!", 1);
}
void tell_child(void)
{
    write(TO_CHILD, "!", 1);
}
void await_parent(void)
{
    await(FROM_PARENT);
}
void await_child(void)
{
    await(FROM_CHILD);
}

void send(const void *data, int size)
{
    write(TO_CHILD, data, size);
}
void receive(void *data, int size)
{
    set_up("Bytes read from a pipe", read(FROM_PARENT, data, size), size, size);
}

void park(void)
{
    for (;;)
        sleep(1000000);
}

static char *grow(int bytes)
{
    char *start = sbrk(bytes);
    if ((int)start < 0) {
        relying_on("growth");
        set_up("sbrk of a few pages", (int)start, 0, NO_LIMIT);
    }
    return start;
}

// A pipe takes a frame between each two pages. A spare page follows, so that a kernel that maps
// one page too many finds it there.
char *new_pages(int count)
{
    char *end = grow(PAGE);
    if ((unsigned)end % PAGE)
        grow(PAGE - (unsigned)end % PAGE);
    for (int i = 1; i < count; i++) {
        int ends[2];
        pipe(ends);
        grow(PAGE);
    }
    grow(PAGE);
    return end + (PAGE - (unsigned)end % PAGE) % PAGE;
}

char *stack_room(void)
{
    return room;
}

int main(void)
{
    char on_stack[STACK_ROOM] __attribute__((aligned(64)));
    room = on_stack;
    void (*next)(void) = (void (*)(void))report(CONTINUATION, 0, 0, 0, 0);
    if (next) {
        after_exec = true;
        next();
        exit();
    }
    int up[2], down[2];
    if (pipe(up) < 0 || pipe(down) < 0 || up[0] != FROM_CHILD || down[1] != TO_CHILD)
        set_up("Pipes opened as descriptors 3 to 6", 0, 2, 2);
    probe();
    park();
}
