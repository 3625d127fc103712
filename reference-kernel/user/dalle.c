// dalle [FILE]: shares nine objects, starts liSa and coMMa, and waits for both to end.

#include "analysis.h"

#define DEFAULT_PATH "../home/README"

static char path[MAX_PATH];
static int counter;
static char sentence_longest[WORD_SIZE];
static char sentence_shortest[WORD_SIZE];
static char text_longest[WORD_SIZE];
static char text_shortest[WORD_SIZE];
static int longest_length;
static int shortest_length;
static int command = RUN;

static void share(char *name, void *address, int size)
{
    int result = share_data(name, address, size);
    if (result < 0) {
        fprintf(STDERR, "dalle: cannot share \"%s\": error %d\n", name, result);
        exit();
    }
}

static void share_all(void)
{
    share(PATH, path, sizeof path);
    share(COUNTER, &counter, sizeof counter);
    share(SENTENCE_LONGEST, sentence_longest, sizeof sentence_longest);
    share(SENTENCE_SHORTEST, sentence_shortest, sizeof sentence_shortest);
    share(TEXT_LONGEST, text_longest, sizeof text_longest);
    share(TEXT_SHORTEST, text_shortest, sizeof text_shortest);
    share(LONGEST_LENGTH, &longest_length, sizeof longest_length);
    share(SHORTEST_LENGTH, &shortest_length, sizeof shortest_length);
    share(COMMAND, &command, sizeof command);
}

static void start(const char *program, char *name)
{
    int pid = fork();
    if (pid < 0)
        fprintf(STDERR, "dalle: cannot fork for %s\n", name);
    if (pid == 0) {
        exec(program, (char *[]){name, NULL});
        fprintf(STDERR, "dalle: cannot run %s\n", program);
        exit();
    }
}

int main(int argc, char *argv[])
{
    const char *file = argc > 1 ? argv[1] : DEFAULT_PATH;
    if (strlcpy(path, file, sizeof path) >= sizeof path) {
        fprintf(STDERR, "dalle: the path is too long\n");
        exit();
    }
    share_all();
    start("/bin/coMMa", "coMMa");
    start("/bin/liSa", "liSa");
    wait();
    wait();
    exit();
}
