package grade.guest.qemu;

import grade.guest.machine.Registers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One CPU as the monitor's {@code info registers} shows it. The debug stub leaves out the bases and the halt. */
record CpuState(Registers registers, int ecx, int codeBase, int stackBase, int interruptTable, boolean halted) {
    private static final String HEADING = "CPU#";

    static List<CpuState> parseAll(String listing) throws IOException {
        List<CpuState> cpus = new ArrayList<>();
        for (int at = listing.indexOf(HEADING); at >= 0; at = listing.indexOf(HEADING, at + 1)) {
            try {
                cpus.add(parse(listing.substring(at)));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IOException("its list of registers has an unknown form: " + e.getMessage(), e);
            }
        }
        return cpus;
    }

    /** The linear address of the next instruction. */
    int address() {
        return codeBase + registers.eip();
    }

    private static CpuState parse(String text) {
        return new CpuState(
                new Registers(
                        hex(text, "EAX=", 0, 8),
                        hex(text, "ESP=", 0, 8),
                        hex(text, "EBP=", 0, 8),
                        hex(text, "EIP=", 0, 8),
                        hex(text, "\nCS =", 0, 4),
                        hex(text, "CR2=", 0, 8),
                        hex(text, "CR3=", 0, 8)),
                hex(text, "ECX=", 0, 8),
                hex(text, "\nCS =", 5, 8),
                hex(text, "\nSS =", 5, 8),
                hex(text, "IDT=", 5, 8),
                hex(text, "HLT=", 0, 1) == 1);
    }

    private static int hex(String text, String label, int gap, int digits) {
        int at = text.indexOf(label);
        if (at < 0) {
            throw new IllegalArgumentException("no " + label.strip());
        }
        int start = at + label.length() + gap;
        return Integer.parseUnsignedInt(text, start, start + digits, 16);
    }
}
