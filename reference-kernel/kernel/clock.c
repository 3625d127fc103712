// Time, counted in the first CPU's timer ticks. A sleeper is woken once, when its time is up.

#include "process.h"

uint ticks;

void clock_tick(void)
{
    ticks++;
    for (struct process *process = processes; process < processes + MAX_PROCESSES; process++) {
        if (process->state == BLOCKED && process->awaited == &ticks && process->alarm == ticks)
            process->state = READY;
    }
}

// Returns false if the process was killed meanwhile.
bool clock_sleep(uint duration)
{
    current()->alarm = ticks + duration;
    return duration == 0 || block_on(&ticks);
}
