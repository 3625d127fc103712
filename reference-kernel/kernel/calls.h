// The handlers of the system calls. Each fetches its own arguments (arguments.h), and returns the
// program's result: -1 for any failure. The homework's two are in shared.h.
#pragma once

// process_calls.c
int sys_fork(void);
int sys_exit(void);
int sys_wait(void);
int sys_kill(void);
int sys_exec(void);
int sys_getpid(void);
int sys_sbrk(void);
int sys_sleep(void);
int sys_uptime(void);

// file_calls.c
int sys_open(void);
int sys_close(void);
int sys_read(void);
int sys_write(void);
int sys_dup(void);
int sys_pipe(void);
int sys_fstat(void);

// path_calls.c
int sys_chdir(void);
int sys_mkdir(void);
int sys_mknod(void);
int sys_link(void);
int sys_unlink(void);
