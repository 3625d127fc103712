// Replaces a process's program. The new image is built to one side, and the process is touched only
// when nothing more can fail: after a failed exec the old program goes on as it was.

#include "elf.h"
#include "fs.h"
#include "process.h"
#include "string.h"

#define INTERRUPTS_ON 0x202
#define NO_RETURN_ADDRESS 0xFFFFFFFF // main must call exit; returning faults
#define GUARD_AND_STACK (2 * PAGE_SIZE)

struct image {
    pte_t *pgdir;
    uint size;
    uint entry;
    uint stack_pointer;
    struct shared shared[MAX_SHARED];
};

static bool read_exactly(struct inode *file, void *to, uint offset, uint count)
{
    return inode_read(file, to, offset, count) == count;
}

static bool load_segment(struct image *image, struct inode *file, const struct elf_segment *segment)
{
    uint end = segment->address + segment->memory_size;
    if (segment->file_size > segment->memory_size)
        return false;
    if (end < segment->address)
        return false;
    if (end > USER_LIMIT - GUARD_AND_STACK)
        return false;
    if (end > image->size) {
        if (!space_grow(image->pgdir, image->size, end))
            return false;
        image->size = end;
    }

    for (uint done = 0, count; done < segment->file_size; done += count) {
        uint address = segment->address + done;
        char *frame = space_frame(image->pgdir, address);
        count = min(segment->file_size - done, PAGE_SIZE - page_offset(address));
        if (!read_exactly(file, frame + page_offset(address), segment->offset + done, count))
            return false;
    }
    return true;
}

static bool load_program(struct image *image, struct inode *file)
{
    struct elf_header header;
    if (file->disk.type != T_FILE)
        return false;
    if (!read_exactly(file, &header, 0, sizeof header) || header.magic != ELF_MAGIC)
        return false;
    for (uint i = 0; i < header.segment_count; i++) {
        struct elf_segment segment;
        uint offset = header.segment_table + i * header.segment_entry_size;
        if (!read_exactly(file, &segment, offset, sizeof segment))
            return false;
        if (segment.type != ELF_LOADABLE || segment.memory_size == 0)
            continue;
        if (!load_segment(image, file, &segment))
            return false;
    }
    image->entry = header.entry;
    return image->size > 0;
}

// From the stack pointer up: a return address, argc, argv, the array argv[], and its strings.
static bool build_stack(struct image *image, const struct command_line *command)
{
    uint page = page_up(image->size) + PAGE_SIZE; // the page skipped is the guard
    if (!space_grow(image->pgdir, page, page + PAGE_SIZE))
        return false;
    image->size = page + PAGE_SIZE;

    char *frame = space_frame(image->pgdir, page);
    uint text = PAGE_SIZE - command->size;
    uint array = (text - (command->count + 1) * sizeof(uint)) & ~3;
    uint call = array - 3 * sizeof(uint);

    memcpy(frame + text, command->text, command->size);
    uint *argv = (uint *)(frame + array);
    for (uint i = 0; i < command->count; i++) {
        argv[i] = page + text;
        text += strlen(frame + text) + 1;
    }
    argv[command->count] = 0;
    const uint call_words[] = {NO_RETURN_ADDRESS, command->count, page + array};
    memcpy(frame + call, call_words, sizeof call_words);
    image->stack_pointer = page + call;
    return true;
}

static bool build_image(struct image *image, const struct process *process, struct inode *file,
                        const struct command_line *command)
{
    if (!load_program(image, file))
        return false;
    if (!build_stack(image, command))
        return false;
    if (!shared_map_all(process, image->pgdir, image->shared))
        return false;
    return true;
}

static void switch_to_image(struct process *process, const struct image *image)
{
    shared_adopt(process, image->shared);
    shared_detach(process);

    space_activate(image->pgdir);
    space_destroy(process->pgdir);
    process->pgdir = image->pgdir;
    process->size = image->size;
    *process->registers = (struct registers){
        .eip = image->entry,
        .esp = image->stack_pointer,
        .eflags = INTERRUPTS_ON,
        .cs = USER_CODE,
        .ds = USER_DATA,
        .es = USER_DATA,
        .ss = USER_DATA,
    };
}

static const char *last_component(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/')
        name--;
    return name;
}

int process_exec(struct process *process, const char *path, const struct command_line *command)
{
    struct inode *file = path_open(process->directory, path);
    if (!file)
        return -1;
    struct image image = {.pgdir = space_create()};
    bool built = image.pgdir && build_image(&image, process, file, command);
    inode_release(file);
    if (!built) {
        if (image.pgdir)
            space_destroy(image.pgdir);
        return -1;
    }
    switch_to_image(process, &image);
    strlcpy(process->name, last_component(path), sizeof process->name);
    return 0;
}
