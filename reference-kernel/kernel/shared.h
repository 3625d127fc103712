// The homework: objects that a process names, and that its children reach after exec.
#pragma once

#include "memory.h"

#define MAX_SHARED 10
#define SHARED_NAME_LENGTH 10

struct shared {
    char name[SHARED_NAME_LENGTH + 1];
    bool inherited; // the address is one in the parent's space, and exec has yet to map it
    uint address;
    uint size; // 0 if the record is unused
};

struct process;

// shared_calls.c
int sys_share_data(void);
int sys_get_data(void);

// shared_lifetime.c
void shared_clear(struct process *process);
void shared_inherit(struct process *child, const struct process *parent);
void shared_detach(struct process *process);

// shared_exec.c
bool shared_map_all(const struct process *process, pte_t *pgdir, struct shared moved[MAX_SHARED]);
void shared_adopt(struct process *process, const struct shared moved[MAX_SHARED]);
