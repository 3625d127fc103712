package grade.guest.qemu;

import grade.guest.machine.Registers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One CPU, as the debug stub shows it. Segments in protected mode are taken to be flat: it leaves out their bases. */
final class StubRegisters {
    // Places in the stub's list of registers. The first eight are numbered as in instructions.
    private static final int EAX = 0;
    private static final int ECX = 1;
    private static final int ESP = 4;
    private static final int EBP = 5;
    private static final int EIP = 8;
    private static final int EFLAGS = 9;
    private static final int CS = 10;
    private static final int CR0 = 19;
    private static final int CR2 = 20;
    private static final int CR3 = 21;
    private static final int CR4 = 22;

    private static final int PROTECTED_MODE = 1;
    private static final int PAGING = 1 << 31;
    private static final int LARGE_PAGES = 1 << 4;
    private static final int TRAP_FLAG = 1 << 8;
    private static final int VIRTUAL_8086 = 1 << 17;

    private final ByteBuffer list;
    private final boolean halted;

    /** From the answers to the packets g and qThreadExtraInfo. */
    StubRegisters(byte[] registers, byte[] description) throws IOException {
        if (registers.length < (CR4 + 1) * Integer.BYTES) {
            throw new IOException("its debug stub does not show the control registers");
        }
        list = ByteBuffer.wrap(registers).order(ByteOrder.LITTLE_ENDIAN);
        halted = new String(description, StandardCharsets.US_ASCII).contains("halted");
    }

    Registers registers() {
        return new Registers(get(EAX), get(ESP), get(EBP), get(EIP), get(CS), get(CR2), get(CR3));
    }

    int get(int register) {
        return list.getInt(register * Integer.BYTES);
    }

    int repeatsLeft() {
        return get(ECX);
    }

    /** The linear address of the next instruction. */
    int address() {
        return get(EIP) + ((get(CR0) & PROTECTED_MODE) == 0 ? get(CS) << 4 : 0);
    }

    boolean halted() {
        return halted;
    }

    /** Whether paging is on with 4 MB pages allowed, and no other flag changes what instructions do. */
    boolean inOrdinaryMode() {
        return (get(CR0) & PAGING) != 0 && get(CR4) == LARGE_PAGES && (get(EFLAGS) & (TRAP_FLAG | VIRTUAL_8086)) == 0;
    }

    /** The start of the list, which the packet G takes, with two registers changed. */
    byte[] movedTo(int eip, int esp) {
        return ByteBuffer.wrap(Arrays.copyOf(list.array(), (EIP + 1) * Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(ESP * Integer.BYTES, esp)
                .putInt(EIP * Integer.BYTES, eip)
                .array();
    }
}
