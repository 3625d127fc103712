// The first process. It opens the console, keeps a shell running, and waits for orphans.

#include "user.h"

#define CONSOLE "/dev/console"
#define RETRY_TICKS 100

static int start_shell(void)
{
    int pid = fork();
    if (pid == 0) {
        exec("/bin/sh", (char *[]){"sh", NULL});
        fprintf(STDERR, "init: cannot run /bin/sh\n");
        sleep(RETRY_TICKS);
        exit();
    }
    return pid;
}

int main(void)
{
    mknod(CONSOLE, CONSOLE_MAJOR, 1); // fails harmlessly if it exists
    open(CONSOLE, O_RDWR);
    dup(STDIN);
    dup(STDIN);

    for (;;) {
        int shell = start_shell();
        if (shell < 0)
            sleep(RETRY_TICKS);
        while (wait() != shell)
            continue;
    }
}
