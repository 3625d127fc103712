#include "objects.h"

void probe(void)
{
    static const struct {
        const char *name, *what;
    } names[] = {
        {"/abc", "The word of \"/abc\""},
        {"/ab", "The word of \"/ab\", which \"/abc\" starts with"},
        {"/abcd", "The word of \"/abcd\", which starts with \"/abc\""},
        {"/abd", "The word of \"/abd\""},
    };
    volatile int *objects[4];
    int ods[4];
    if (!passes("map.several"))
        relying_on("several");
    for (int i = 0; i < 4; i++) {
        ods[i] = shm_open(names[i].name);
        expect_between("shm_open of a name like one that is open", ods[i], 0, ANY);
        for (int earlier = 0; earlier < i; earlier++) {
            if (ods[earlier] == ods[i])
                expect("Different descriptors for two names that begin alike", 1, 2);
        }
        shm_trunc(ods[i], PAGE);
        objects[i] = expect_mapping("shm_map of a name like one that is mapped", ods[i], O_RDWR);
        objects[i][0] = content_of(i);
    }
    for (int i = 0; i < 4; i++)
        expect(names[i].what, objects[i][0], content_of(i));
    done();
}
