// From a system call's number to its handler.

#include "syscall.h"
#include "calls.h"
#include "cpu.h"
#include "shared.h"

// clang-format off
static int (*const handlers[])(void) = {
    [SYS_fork] = sys_fork,
    [SYS_exit] = sys_exit,
    [SYS_wait] = sys_wait,
    [SYS_pipe] = sys_pipe,
    [SYS_read] = sys_read,
    [SYS_kill] = sys_kill,
    [SYS_exec] = sys_exec,
    [SYS_fstat] = sys_fstat,
    [SYS_chdir] = sys_chdir,
    [SYS_dup] = sys_dup,
    [SYS_getpid] = sys_getpid,
    [SYS_sbrk] = sys_sbrk,
    [SYS_sleep] = sys_sleep,
    [SYS_uptime] = sys_uptime,
    [SYS_open] = sys_open,
    [SYS_write] = sys_write,
    [SYS_mknod] = sys_mknod,
    [SYS_unlink] = sys_unlink,
    [SYS_link] = sys_link,
    [SYS_mkdir] = sys_mkdir,
    [SYS_close] = sys_close,
    [SYS_share_data] = sys_share_data,
    [SYS_get_data] = sys_get_data,
};
// clang-format on

int syscall_run(uint number)
{
    if (number >= LENGTH(handlers) || !handlers[number])
        return -1;
    return handlers[number]();
}
