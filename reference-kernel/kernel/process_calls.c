// The system calls about processes, memory and time.

#include "arguments.h"
#include "calls.h"
#include "process.h"

int sys_fork(void)
{
    return process_fork();
}

int sys_exit(void)
{
    process_exit();
}

int sys_wait(void)
{
    return process_wait();
}

int sys_kill(void)
{
    return process_kill(argument(0));
}

static bool copy_command_line(struct command_line *command, uint argv)
{
    command->count = 0;
    command->size = 0;
    for (; user_owns(argv, sizeof(uint)); argv += sizeof(uint)) {
        uint string = *(uint *)argv;
        if (string == 0)
            return true;
        if (command->count == MAX_ARGUMENTS)
            return false;
        uint room = sizeof command->text - command->size;
        int length = user_string(string, command->text + command->size, room);
        if (length < 0 || (uint)length >= room)
            return false;
        command->count++;
        command->size += length + 1;
    }
    return false;
}

int sys_exec(void)
{
    // Too large for a kernel stack. One is enough, as exec never blocks.
    static struct command_line command;
    char path[MAX_PATH];
    if (!path_argument(0, path))
        return -1;
    if (!copy_command_line(&command, argument(1)))
        return -1;
    return process_exec(current(), path, &command);
}

int sys_getpid(void)
{
    return current()->pid;
}

int sys_sbrk(void)
{
    return process_resize(argument(0));
}

int sys_sleep(void)
{
    int duration = argument(0);
    return duration >= 0 && clock_sleep(duration) ? 0 : -1;
}

int sys_uptime(void)
{
    return ticks;
}
