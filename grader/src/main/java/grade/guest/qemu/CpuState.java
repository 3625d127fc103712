package grade.guest.qemu;

import grade.guest.machine.Registers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * One CPU, as the debug stub shows it.
 *
 * @param address the linear address of the next instruction, taking segments in protected mode to be flat
 */
record CpuState(Registers registers, int ecx, int address, boolean halted) {
    // Offsets in the answer to the packet g.
    private static final int EAX = 0;
    private static final int ECX = 4;
    private static final int ESP = 16;
    private static final int EBP = 20;
    private static final int EIP = 32;
    private static final int CS = 40;
    private static final int CR0 = 76;
    private static final int CR2 = 80;
    private static final int CR3 = 84;

    static CpuState of(byte[] registerFile, byte[] description) throws IOException {
        if (registerFile.length < CR3 + Integer.BYTES) {
            throw new IOException("its debug stub does not show the control registers");
        }
        ByteBuffer file = ByteBuffer.wrap(registerFile).order(ByteOrder.LITTLE_ENDIAN);
        Registers registers = new Registers(
                file.getInt(EAX),
                file.getInt(ESP),
                file.getInt(EBP),
                file.getInt(EIP),
                file.getInt(CS),
                file.getInt(CR2),
                file.getInt(CR3));
        boolean realMode = (file.getInt(CR0) & 1) == 0;
        return new CpuState(
                registers,
                file.getInt(ECX),
                registers.eip() + (realMode ? registers.cs() << 4 : 0),
                new String(description, StandardCharsets.US_ASCII).contains("halted"));
    }
}
