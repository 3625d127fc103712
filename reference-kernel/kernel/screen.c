// The text screen, which shows a copy of the console's output.

#include "devices.h"
#include "memory.h"
#include "string.h"
#include "x86.h"

#define CELLS ((ushort *)to_virtual(0xB8000))

enum {
    COLUMNS = 80,
    ROWS = 25,
    LAST_ROW = (ROWS - 1) * COLUMNS,
    GREY = 0x0700,
    TWO_BLANKS = 0x07200720,
    CONTROLLER = 0x3D4,
    CURSOR_HIGH = 14,
    CURSOR_LOW = 15,
};

static uint cursor;

void screen_init(void)
{
    fill_words(CELLS, TWO_BLANKS, ROWS * COLUMNS / 2);
}

static void set_register(uchar index, uchar value)
{
    port_write(CONTROLLER, index);
    port_write(CONTROLLER + 1, value);
}

void screen_put(char c)
{
    if (c == '\n')
        cursor += COLUMNS - cursor % COLUMNS;
    else if (c != '\b')
        CELLS[cursor++] = GREY | (uchar)c;
    else if (cursor > 0)
        cursor--;

    if (cursor == ROWS * COLUMNS) {
        memcpy(CELLS, CELLS + COLUMNS, LAST_ROW * sizeof *CELLS);
        fill_words(CELLS + LAST_ROW, TWO_BLANKS, COLUMNS / 2);
        cursor = LAST_ROW;
    }
    set_register(CURSOR_HIGH, cursor >> 8);
    set_register(CURSOR_LOW, cursor);
}
