// What dalle, coMMa and liSa agree on: the nine shared objects and the commands.
//
// Text is shared as arrays, never as pointers: an address in dalle means nothing in its children.
// Each object has one writer: dalle for the path, coMMa for the command, liSa for the rest.
#pragma once

#include "user.h"

#define WORD_SIZE 64 // a longer word is cut, though its length is counted in full

#define PATH "path"                    // char[MAX_PATH]
#define COUNTER "counter"              // int: how many sentences have been processed
#define SENTENCE_LONGEST "s_longest"   // char[WORD_SIZE]
#define SENTENCE_SHORTEST "s_shortest" // char[WORD_SIZE]
#define TEXT_LONGEST "t_longest"       // char[WORD_SIZE]
#define TEXT_SHORTEST "t_shortest"     // char[WORD_SIZE]
#define LONGEST_LENGTH "max_length"    // int: of TEXT_LONGEST
#define SHORTEST_LENGTH "min_length"   // int: of TEXT_SHORTEST
#define COMMAND "command"              // int: an enum command

enum command {
    RUN,
    PAUSE,
    END,
};

// A child's view of the objects. Numbers are volatile, as another process changes them.
struct analysis {
    const char *path;
    volatile int *counter;
    char *sentence_longest;
    char *sentence_shortest;
    char *text_longest;
    char *text_shortest;
    volatile int *longest_length;
    volatile int *shortest_length;
    volatile int *command;
};

static inline void *attach(char *name)
{
    void *address;
    if (get_data(name, &address) < 0) {
        fprintf(STDERR, "no shared object \"%s\": start this program through dalle\n", name);
        exit();
    }
    return address;
}

static inline void attach_all(struct analysis *shared)
{
    shared->path = attach(PATH);
    shared->counter = attach(COUNTER);
    shared->sentence_longest = attach(SENTENCE_LONGEST);
    shared->sentence_shortest = attach(SENTENCE_SHORTEST);
    shared->text_longest = attach(TEXT_LONGEST);
    shared->text_shortest = attach(TEXT_SHORTEST);
    shared->longest_length = attach(LONGEST_LENGTH);
    shared->shortest_length = attach(SHORTEST_LENGTH);
    shared->command = attach(COMMAND);
}
