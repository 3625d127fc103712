// The console as programs see it. Typing is echoed and can be corrected with backspace until Enter
// or Ctrl-D hands it over. A read returns at most one line; Ctrl-D on an empty line reads as the
// end of the file.

#include "devices.h"
#include "process.h"
#include "ring.h"

#define CTRL_D 0x04
#define DELETE 0x7F
#define MAX_LINE 256

static char line[MAX_LINE]; // still being typed
static uint line_length;
static struct ring input; // handed over, not yet read

void console_put(char c)
{
    serial_put(c);
    screen_put(c);
}

static void erase(void)
{
    if (line_length > 0) {
        line_length--;
        console_write("\b \b", 3);
    }
}

// A line that does not fit is lost whole, rather than joined to the next.
static void hand_over(void)
{
    if (ring_space(&input) >= line_length) {
        for (uint i = 0; i < line_length; i++)
            ring_put(&input, line[i]);
    }
    line_length = 0;
    wake_all(&input);
}

void console_typed(char c)
{
    if (c == '\b' || c == DELETE) {
        erase();
    } else if (c == '\r' || c == '\n') {
        line[line_length++] = '\n';
        console_put('\n');
        hand_over();
    } else if (c == CTRL_D) {
        if (line_length == 0)
            line[line_length++] = CTRL_D;
        hand_over();
    } else if (line_length < MAX_LINE - 1) {
        line[line_length++] = c;
        console_put(c);
    }
}

int console_read(char *to, uint count)
{
    if (count == 0)
        return 0;
    while (input.count == 0) {
        if (!block_on(&input))
            return -1;
    }
    if (ring_peek(&input) == CTRL_D) {
        ring_take(&input);
        return 0;
    }
    uint done = 0;
    while (done < count && input.count > 0 && ring_peek(&input) != CTRL_D) {
        char c = ring_take(&input);
        to[done++] = c;
        if (c == '\n')
            break;
    }
    return done;
}

int console_write(const char *from, uint count)
{
    for (uint i = 0; i < count; i++)
        console_put(from[i]);
    return count;
}
