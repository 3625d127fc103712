// What the running program passed to a system call.
#pragma once

#include "abi.h"

bool user_owns(uint address, uint size);
int user_string(uint address, char *to, uint capacity);
uint argument(int index);
bool path_argument(int index, char path[MAX_PATH]);
