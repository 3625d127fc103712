package grade.emulator.device;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Queue;

/** The first serial port, a 16550. Sending takes no time, and input waits in a queue so that none is lost. */
public final class Uart {
    private static final int LINE = 4;

    private static final int DATA = 0;
    private static final int INTERRUPT_ENABLE = 1;
    private static final int INTERRUPT_ID = 2;
    private static final int LINE_CONTROL = 3;
    private static final int MODEM_CONTROL = 4;
    private static final int LINE_STATUS = 5;
    private static final int MODEM_STATUS = 6;

    private static final int ON_RECEIVED = 1;
    private static final int ON_SENT = 2;
    private static final int DIVISOR_ACCESS = 0x80;
    private static final int LOOPBACK = 0x10;
    private static final int TRANSMITTER_EMPTY = 0x60;

    private final IoApic interrupts;
    private final Queue<Byte> input = new ArrayDeque<>();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    /** As last written, followed by the two bytes of the divisor. */
    private final int[] registers = new int[10];

    private boolean sent;

    public Uart(IoApic interrupts) {
        this.interrupts = interrupts;
    }

    /** Leaves out the unread output. */
    public Uart(Uart frozen, IoApic interrupts) {
        this(interrupts);
        input.addAll(frozen.input);
        System.arraycopy(frozen.registers, 0, registers, 0, registers.length);
        sent = frozen.sent;
    }

    public void type(byte[] bytes) {
        for (byte b : bytes) {
            input.add(b);
        }
        signal();
    }

    public byte[] takeOutput() {
        byte[] bytes = output.toByteArray();
        output.reset();
        return bytes;
    }

    public int read(int offset) {
        int register = select(offset);
        return switch (register) {
            case DATA -> receive();
            case INTERRUPT_ID -> {
                int cause = cause();
                sent &= cause != 2;
                yield cause | ((registers[INTERRUPT_ID] & 1) != 0 ? 0xC0 : 0);
            }
            case LINE_STATUS -> TRANSMITTER_EMPTY | (input.isEmpty() ? 0 : 1);
            case MODEM_STATUS -> 0xB0;
            default -> registers[register];
        };
    }

    public void write(int offset, int value) {
        int register = select(offset);
        registers[register] = register == INTERRUPT_ENABLE ? value & 0x0F : value;
        if (register == DATA && (registers[MODEM_CONTROL] & LOOPBACK) != 0) {
            input.add((byte) value);
        } else if (register == DATA) {
            output.write(value);
        }
        if (register == DATA || register == INTERRUPT_ENABLE) {
            sent = true;
            signal();
        }
    }

    private int select(int offset) {
        return offset < 2 && (registers[LINE_CONTROL] & DIVISOR_ACCESS) != 0 ? offset + 8 : offset;
    }

    private int receive() {
        Byte next = input.poll();
        signal();
        return next == null ? 0 : next & 0xFF;
    }

    private int cause() {
        if ((registers[INTERRUPT_ENABLE] & ON_RECEIVED) != 0 && !input.isEmpty()) {
            return 4;
        }
        return (registers[INTERRUPT_ENABLE] & ON_SENT) != 0 && sent ? 2 : 1;
    }

    private void signal() {
        if (cause() != 1) {
            interrupts.raise(LINE);
        }
    }
}
