// coMMa: takes the user's commands. It answers questions straight from the shared objects, and
// steers liSa through the shared command. The end of input counts as `end`.

#include "analysis.h"

static struct analysis shared;

static void show_latest(void)
{
    printf("sentence %d: longest word %s, shortest word %s\n", *shared.counter,
           shared.sentence_longest, shared.sentence_shortest);
}

static void show_extrema(void)
{
    printf("longest word: %s, length %d\n", shared.text_longest, *shared.longest_length);
    printf("shortest word: %s, length %d\n", shared.text_shortest, *shared.shortest_length);
}

static void show_results(void (*show)(void))
{
    if (*shared.counter == 0)
        printf("no sentence has been processed yet\n");
    else
        show();
}

// Returns false for the last command.
static bool obey(const char *line)
{
    if (strcmp(line, "latest") == 0)
        show_results(show_latest);
    else if (strcmp(line, "global extrema") == 0)
        show_results(show_extrema);
    else if (strcmp(line, "pause") == 0)
        *shared.command = PAUSE;
    else if (strcmp(line, "resume") == 0)
        *shared.command = RUN;
    else if (strcmp(line, "end") == 0)
        return false;
    else if (line[0] != '\0')
        printf("commands: latest, global extrema, pause, resume, end\n");
    return true;
}

int main(void)
{
    char line[64];
    attach_all(&shared);
    do {
        printf("coMMa> ");
    } while (read_line(line, sizeof line) && obey(line));
    *shared.command = END;
    exit();
}
