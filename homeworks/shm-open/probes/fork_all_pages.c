#include "objects.h"

static volatile int *objects[2];

static void child(void)
{
    for (int i = 0; i < 2; i++) {
        int seen = objects[i][2 * WORDS];
        (void)objects[i][0];
        (void)objects[i][WORDS];
        expect_same_frames(i, (const void *)objects[i]);
        expect("A word in the third page of an object, in the child", seen, content_of(i));
    }
    done();
}

void probe(void)
{
    for (int i = 0; i < 2; i++) {
        objects[i] = map(create(i, 3));
        for (int page = 0; page < 3; page++)
            objects[i][page * WORDS] = content_of(i);
        mark_region(i, name_of(i), (const void *)objects[i], 3 * PAGE);
    }
    start_forked(child);
}
