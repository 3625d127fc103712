// liSa: reads the shared path's file a sentence at a time, and publishes its extreme words.
//
// A word is a run of letters and digits. A sentence has at least one word, may span lines, and ends
// at . ! ? or the end of the file. Of equally long words, the first wins.

#include "analysis.h"

#define ANALYSIS_TICKS 150
#define POLL_TICKS 1
#define END_OF_FILE (-1)

struct word {
    int length;
    char text[WORD_SIZE];
};

struct sentence {
    struct word longest;
    struct word shortest;
};

static struct analysis shared;

static int next_character(int fd)
{
    static uchar buffer[512];
    static int position, count;
    if (position >= count) {
        position = 0;
        count = read(fd, buffer, sizeof buffer);
    }
    return position < count ? buffer[position++] : END_OF_FILE;
}

// Bytes beyond ASCII count as letters, so that accents do not split a word.
static bool is_word_character(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c > 0x7F;
}

static bool ends_sentence(int c)
{
    return c == '.' || c == '!' || c == '?';
}

// Reads a word, which may be empty, and returns the character that ended it.
static int read_word(int fd, struct word *word)
{
    int c;
    *word = (struct word){0};
    while (is_word_character(c = next_character(fd))) {
        if (word->length < WORD_SIZE - 1)
            word->text[word->length] = c;
        word->length++;
    }
    return c;
}

static void consider(struct sentence *sentence, const struct word *word)
{
    if (word->length > sentence->longest.length)
        sentence->longest = *word;
    if (word->length < sentence->shortest.length || sentence->shortest.length == 0)
        sentence->shortest = *word;
}

// Returns false when no sentence is left.
static bool read_sentence(int fd, struct sentence *sentence)
{
    *sentence = (struct sentence){0};
    for (;;) {
        struct word word;
        int after = read_word(fd, &word);
        if (word.length > 0)
            consider(sentence, &word);
        bool has_words = sentence->longest.length > 0;
        if (after == END_OF_FILE)
            return has_words;
        if (ends_sentence(after) && has_words)
            return true;
    }
}

static void publish(const struct sentence *sentence)
{
    strlcpy(shared.sentence_longest, sentence->longest.text, WORD_SIZE);
    strlcpy(shared.sentence_shortest, sentence->shortest.text, WORD_SIZE);
    if (sentence->longest.length > *shared.longest_length) {
        strlcpy(shared.text_longest, sentence->longest.text, WORD_SIZE);
        *shared.longest_length = sentence->longest.length;
    }
    if (sentence->shortest.length < *shared.shortest_length || *shared.shortest_length == 0) {
        strlcpy(shared.text_shortest, sentence->shortest.text, WORD_SIZE);
        *shared.shortest_length = sentence->shortest.length;
    }
    *shared.counter += 1;
}

// Waits out a pause, which `end` breaks as well as `resume`.
static bool may_continue(void)
{
    while (*shared.command == PAUSE)
        sleep(POLL_TICKS);
    return *shared.command != END;
}

static void analyse(int fd)
{
    struct sentence sentence;
    while (read_sentence(fd, &sentence)) {
        publish(&sentence);
        sleep(ANALYSIS_TICKS);
        if (!may_continue())
            break;
    }
}

int main(void)
{
    attach_all(&shared);
    int fd = open(shared.path, O_RDONLY);
    if (fd < 0) {
        fprintf(STDERR, "liSa: cannot open %s\n", shared.path);
        exit();
    }
    analyse(fd);
    close(fd);
    printf("liSa: the task is done\n");
    exit();
}
