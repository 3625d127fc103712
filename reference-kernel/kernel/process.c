// The life of a process. exit gives back everything but the kernel stack, on which it is still
// running, and the slot; the parent's wait frees those two. Orphans become children of init.

#include "process.h"
#include "file.h"
#include "fs.h"
#include "print.h"
#include "string.h"

struct process processes[MAX_PROCESSES];

static struct process *const init = &processes[0];
static int last_pid;

// Prepares a free slot, which stays free until scheduler_admit.
static struct process *process_create(void)
{
    struct process *process = processes;
    while (process->state != FREE) {
        if (++process == processes + MAX_PROCESSES)
            return NULL;
    }
    process->kernel_stack = kalloc();
    if (!process->kernel_stack)
        return NULL;
    process->registers = (struct registers *)(process->kernel_stack + PAGE_SIZE) - 1;
    process->pid = ++last_pid;
    process->killed = false;
    shared_clear(process);
    return process;
}

void process_start_init(void)
{
    static const struct command_line command = {1, sizeof "init", "init"};
    if (process_create() != init || !(init->pgdir = space_create()))
        panic("no memory for init");
    init->directory = inode_open(ROOT_INODE);
    if (process_exec(init, "/bin/init", &command) < 0)
        panic("cannot run /bin/init");
    scheduler_admit(init);
}

int process_fork(void)
{
    struct process *parent = current();
    struct process *child = process_create();
    if (!child)
        return -1;
    child->pgdir = space_clone(parent->pgdir);
    if (!child->pgdir) {
        kfree(child->kernel_stack);
        return -1;
    }
    child->size = parent->size;
    child->parent = parent;
    strlcpy(child->name, parent->name, sizeof child->name);
    child->directory = inode_retain(parent->directory);
    for (int fd = 0; fd < MAX_DESCRIPTORS; fd++)
        child->files[fd] = parent->files[fd] ? file_retain(parent->files[fd]) : NULL;
    shared_inherit(child, parent);

    *child->registers = *parent->registers;
    child->registers->eax = 0;
    scheduler_admit(child);
    return child->pid;
}

static void release_files(struct process *process)
{
    for (int fd = 0; fd < MAX_DESCRIPTORS; fd++) {
        if (process->files[fd])
            file_release(process->files[fd]);
        process->files[fd] = NULL;
    }
    inode_release(process->directory);
}

static void release_memory(struct process *process)
{
    shared_detach(process);
    space_activate(kernel_pgdir);
    space_destroy(process->pgdir);
    process->pgdir = NULL;
    process->parent_pgdir = NULL;
}

static bool is_child(const struct process *process, const struct process *parent)
{
    return process->state != FREE && process->parent == parent;
}

void process_exit(void)
{
    struct process *process = current();
    if (process == init)
        panic("init ended");
    release_files(process);
    release_memory(process);

    for (struct process *child = processes; child < processes + MAX_PROCESSES; child++) {
        if (is_child(child, process)) {
            child->parent = init;
            wake_all(init);
        }
    }
    process->state = ENDED;
    wake_all(process->parent);
    reschedule();
    panic("an ended process ran");
}

// A waiting parent is blocked on itself.
int process_wait(void)
{
    struct process *parent = current();
    bool has_children;
    do {
        has_children = false;
        for (struct process *child = processes; child < processes + MAX_PROCESSES; child++) {
            if (!is_child(child, parent))
                continue;
            has_children = true;
            if (child->state == ENDED) {
                kfree(child->kernel_stack);
                child->state = FREE;
                return child->pid;
            }
        }
    } while (has_children && block_on(parent));
    return -1;
}

int process_kill(int pid)
{
    for (struct process *victim = processes; victim < processes + MAX_PROCESSES; victim++) {
        if (victim->state == FREE || victim->pid != pid)
            continue;
        victim->killed = true;
        if (victim->state == BLOCKED)
            victim->state = READY;
        return 0;
    }
    return -1;
}

static bool grow(struct process *process, uint amount)
{
    if (amount > USER_LIMIT - process->size)
        return false;
    return space_grow(process->pgdir, process->size, process->size + amount);
}

static bool shrink(struct process *process, uint amount)
{
    if (amount > process->size)
        return false;
    space_shrink(process->pgdir, process->size, process->size - amount);
    space_activate(process->pgdir);
    return true;
}

// sbrk: returns the old size.
int process_resize(int change)
{
    struct process *process = current();
    uint old_size = process->size;
    bool resized = change >= 0 ? grow(process, change) : shrink(process, -(uint)change);
    if (!resized)
        return -1;
    process->size += change;
    return old_size;
}
