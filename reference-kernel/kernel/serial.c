// The first serial port, which is the console's terminal. Output is polled; input interrupts.

#include "devices.h"
#include "layout.h"
#include "x86.h"

enum {
    IRQ = 4,
    DATA = 0x3F8,
    INTERRUPTS = DATA + 1,
    LINE_CONTROL = DATA + 3,
    MODEM_CONTROL = DATA + 4,
    LINE_STATUS = DATA + 5,
};

enum {
    SET_DIVISOR = 0x80,
    EIGHT_BITS = 0x03,
    READY_WITH_INTERRUPTS = 0x0B,
    RECEIVED = 0x01,
    CAN_SEND = 0x20,
};

void serial_init(void)
{
    port_write(LINE_CONTROL, SET_DIVISOR);
    port_write(DATA, 1); // 115200 baud
    port_write(DATA + 1, 0);
    port_write(LINE_CONTROL, EIGHT_BITS);
    port_write(MODEM_CONTROL, READY_WITH_INTERRUPTS);
    apic_route(IRQ, VECTOR_SERIAL);
    port_write(INTERRUPTS, RECEIVED);
}

void serial_put(char c)
{
    while (!(port_read(LINE_STATUS) & CAN_SEND))
        spin_hint();
    port_write(DATA, c);
}

void serial_receive(void)
{
    while (port_read(LINE_STATUS) & RECEIVED)
        console_typed(port_read(DATA));
}
