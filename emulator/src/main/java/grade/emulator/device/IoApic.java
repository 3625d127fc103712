package grade.emulator.device;

import java.util.List;

/** Routes the devices' interrupt lines to CPUs. Every line is edge-triggered, as on the ISA bus. */
public final class IoApic {
    public static final int ADDRESS = 0xFEC00000;

    private static final int LINES = 24;
    private static final int DATA_WINDOW = 0x10;
    private static final int FIRST_ROUTE = 0x10;
    private static final int LOWEST_PRIORITY = 1 << 8;
    private static final int LOGICAL = 1 << 11;
    private static final int MASKED = 1 << 16;

    private final List<LocalApic> cpus;
    private final Pic pic;
    private final int[] registers = new int[FIRST_ROUTE + 2 * LINES];
    private int selected;

    public IoApic(List<LocalApic> cpus, Pic pic) {
        this.cpus = cpus;
        this.pic = pic;
        registers[1] = ((LINES - 1) << 16) | 0x20;
        for (int line = 0; line < LINES; line++) {
            registers[FIRST_ROUTE + 2 * line] = MASKED;
        }
    }

    public IoApic(IoApic frozen, List<LocalApic> cpus, Pic pic) {
        this(cpus, pic);
        System.arraycopy(frozen.registers, 0, registers, 0, registers.length);
        selected = frozen.selected;
    }

    public int read(int offset) {
        if (offset == DATA_WINDOW) {
            return selected < registers.length ? registers[selected] : 0;
        }
        return offset == 0 ? selected : 0;
    }

    public void write(int offset, int value) {
        if (offset == 0) {
            selected = value & 0xFF;
        } else if (offset == DATA_WINDOW && (selected == 0 || selected >= FIRST_ROUTE) && selected < registers.length) {
            registers[selected] = value;
        }
    }

    /** Signals one edge, which is lost if the line is masked. */
    void raise(int line) {
        if (pic.isUnmasked(line) && cpus.get(0).listensToPic()) {
            throw new UnsupportedOperationException("interrupts through the 8259 PIC");
        }
        int route = registers[FIRST_ROUTE + 2 * line];
        int destination = registers[FIRST_ROUTE + 2 * line + 1] >>> 24;
        for (LocalApic cpu : cpus) {
            if ((route & MASKED) == 0 && cpu.isAddressed(destination, (route & LOGICAL) != 0)) {
                cpu.request(route & 0xFF);
                if ((route & LOWEST_PRIORITY) != 0) {
                    return;
                }
            }
        }
    }
}
