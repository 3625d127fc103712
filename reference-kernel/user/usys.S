// The system call stubs. The caller's arguments stay on the stack, where the kernel reads them.

#include "kernel/layout.h"
#include "kernel/syscall.h"

.macro stub name, number
    .globl \name
    .type \name, @function
\name:
    movl $\number, %eax
    int $VECTOR_SYSCALL
    ret
    .size \name, . - \name
.endm

    .text
    stub fork, SYS_fork
    stub exit, SYS_exit
    stub wait, SYS_wait
    stub pipe, SYS_pipe
    stub read, SYS_read
    stub kill, SYS_kill
    stub exec, SYS_exec
    stub fstat, SYS_fstat
    stub chdir, SYS_chdir
    stub dup, SYS_dup
    stub getpid, SYS_getpid
    stub sbrk, SYS_sbrk
    stub sleep, SYS_sleep
    stub uptime, SYS_uptime
    stub open, SYS_open
    stub write, SYS_write
    stub mknod, SYS_mknod
    stub unlink, SYS_unlink
    stub link, SYS_link
    stub mkdir, SYS_mkdir
    stub close, SYS_close
    stub share_data, SYS_share_data
    stub get_data, SYS_get_data
