// The shell. A line is `cd DIRECTORY`, or commands joined by `|`, each with an optional `< FILE`
// and `> FILE`. Spaces separate all words, those three signs too. A command without a leading slash
// is looked for in /bin.

#include "user.h"

#define MAX_LINE 256

static bool is(const char *word, const char *expected)
{
    return strcmp(word, expected) == 0;
}

_Noreturn static void fail(const char *problem, const char *subject)
{
    fprintf(STDERR, "sh: %s %s\n", problem, subject);
    exit();
}

// Cuts the line into words, in place, and ends the list with NULL.
static void split(char *line, char *words[])
{
    bool in_word = false;
    for (; *line; line++) {
        bool is_space = *line == ' ' || *line == '\t';
        if (is_space)
            *line = '\0';
        else if (!in_word)
            *words++ = line;
        in_word = !is_space;
    }
    *words = NULL;
}

static void move_descriptor(int from, int to)
{
    close(to);
    dup(from);
    close(from);
}

// open cannot truncate, so an ordinary file is emptied by removing it.
static int open_for_output(const char *path)
{
    struct stat status;
    int fd = open(path, O_WRONLY);
    if (fd >= 0 && fstat(fd, &status) == 0 && status.type == T_DEV)
        return fd;
    if (fd >= 0) {
        close(fd);
        unlink(path);
    }
    return open(path, O_WRONLY | O_CREATE);
}

static void redirect(const char *sign, const char *path)
{
    if (!path)
        fail("no file after", sign);
    int fd = is(sign, "<") ? open(path, O_RDONLY) : open_for_output(path);
    if (fd < 0)
        fail("cannot open", path);
    move_descriptor(fd, is(sign, "<") ? STDIN : STDOUT);
}

_Noreturn static void run_command(char *words[])
{
    int count = 0;
    for (char **word = words; *word; word++) {
        if (is(*word, "<") || is(*word, ">")) {
            redirect(word[0], word[1]);
            word++;
        } else {
            words[count++] = *word;
        }
    }
    words[count] = NULL;
    if (count == 0)
        fail("missing", "command");

    char path[MAX_PATH] = "/bin/";
    uint prefix = words[0][0] == '/' ? 0 : strlen(path);
    strlcpy(path + prefix, words[0], sizeof path - prefix);
    exec(path, words);
    fail("cannot run", words[0]);
}

// Ends the first command at its `|`, and returns the rest; NULL if it is the last.
static char **cut_at_pipe(char *words[])
{
    for (; *words; words++) {
        if (is(*words, "|")) {
            *words = NULL;
            return words + 1;
        }
    }
    return NULL;
}

// Starts a command whose output becomes this process's standard input.
static void start_feeder(char *words[])
{
    int ends[2];
    if (pipe(ends) < 0)
        fail("cannot make a pipe for", "a command");
    int pid = fork();
    if (pid < 0)
        fail("cannot fork for", "a command");
    if (pid == 0) {
        close(ends[0]);
        move_descriptor(ends[1], STDOUT);
        run_command(words);
    }
    close(ends[1]);
    move_descriptor(ends[0], STDIN);
}

// Runs in a child of the shell, which becomes the last command.
_Noreturn static void run_pipeline(char *words[])
{
    for (char **rest; (rest = cut_at_pipe(words)); words = rest)
        start_feeder(words);
    run_command(words);
}

static void run_line(char *words[])
{
    if (is(words[0], "cd")) {
        const char *path = words[1] ? words[1] : "/";
        if (chdir(path) < 0)
            fprintf(STDERR, "sh: cannot enter %s\n", path);
        return;
    }
    int pid = fork();
    if (pid == 0)
        run_pipeline(words);
    if (pid < 0)
        fprintf(STDERR, "sh: cannot fork\n");
    else
        wait();
}

int main(void)
{
    static char line[MAX_LINE];
    static char *words[MAX_LINE / 2 + 1];
    for (;;) {
        fprintf(STDERR, "$ ");
        if (!read_line(line, sizeof line))
            exit();
        split(line, words);
        if (words[0])
            run_line(words);
    }
}
