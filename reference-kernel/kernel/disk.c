// The second IDE disk, which holds the file system. Each call polls until its block has moved, and
// nothing is cached. So file system code never blocks, and the disk is always up to date.

#include "devices.h"
#include "disk_format.h"
#include "print.h"
#include "x86.h"

enum {
    DATA = 0x1F0,
    SECTOR_COUNT = 0x1F2,
    SECTOR_NUMBER = 0x1F3, // three ports, low byte first
    DRIVE = 0x1F6,
    COMMAND = 0x1F7,
    STATUS = 0x1F7,
    CONTROL = 0x3F6,
};

enum {
    SECOND_DRIVE = 0xF0,
    NO_INTERRUPTS = 0x02,
    READ = 0x20,
    WRITE = 0x30,
    BUSY = 0x80,
    FAILED = 0x21,
};

static void wait_until_done(void)
{
    uchar status;
    do {
        status = port_read(STATUS);
    } while (status & BUSY);
    if (status & FAILED)
        panic("disk error");
}

void disk_init(void)
{
    port_write(CONTROL, NO_INTERRUPTS);
    port_write(DRIVE, SECOND_DRIVE);
    if (port_read(STATUS) == 0)
        panic("no second disk");
}

static void start(uchar command, uint block)
{
    port_write(DRIVE, SECOND_DRIVE | block >> 24);
    port_write(SECTOR_COUNT, 1);
    for (int i = 0; i < 3; i++)
        port_write(SECTOR_NUMBER + i, block >> 8 * i);
    port_write(COMMAND, command);
    wait_until_done();
}

void disk_read(uint block, void *to)
{
    start(READ, block);
    port_read_words(DATA, to, BLOCK_SIZE / 4);
}

void disk_write(uint block, const void *from)
{
    start(WRITE, block);
    port_write_words(DATA, from, BLOCK_SIZE / 4);
    wait_until_done();
}
