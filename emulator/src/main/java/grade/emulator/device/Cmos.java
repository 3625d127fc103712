package grade.emulator.device;

import java.time.LocalDateTime;

/** The battery-backed memory and its clock, which starts at the same moment on every machine. */
public final class Cmos {
    private static final int MODE = 0x0B;
    private static final int BINARY = 0x04;
    private static final int INTERRUPTS = 0x70;

    private final byte[] memory = new byte[128];
    private int selected;

    public Cmos() {
        memory[0x0A] = 0x26;
        memory[MODE] = 0x02;
        memory[0x0D] = (byte) 0x80;
        setWord(0x15, 640); // Kilobytes below 1 MB, kilobytes above it (twice), and 64 KB blocks above 16 MB.
        setWord(0x17, 0xFFFF);
        setWord(0x30, 0xFFFF);
        setWord(0x34, (512 - 16) * 16);
        memory[0x32] = 0x20;
    }

    public Cmos(Cmos frozen) {
        System.arraycopy(frozen.memory, 0, memory, 0, memory.length);
        selected = frozen.selected;
    }

    public void select(int value) {
        selected = value & 0x7F;
    }

    public int read(long now) {
        LocalDateTime time = LocalDateTime.of(2024, 1, 1, 12, 0).plusNanos(now);
        return switch (selected) {
            case 0 -> encode(time.getSecond());
            case 2 -> encode(time.getMinute());
            case 4 -> encode(time.getHour());
            case 6 -> encode(time.getDayOfWeek().getValue() % 7 + 1);
            case 7 -> encode(time.getDayOfMonth());
            case 8 -> encode(time.getMonthValue());
            case 9 -> encode(time.getYear() % 100);
            default -> memory[selected] & 0xFF;
        };
    }

    public void write(int value) {
        if (selected == MODE && (value & INTERRUPTS) != 0) {
            throw new UnsupportedOperationException("interrupts from the real-time clock");
        }
        memory[selected] = (byte) value;
    }

    private int encode(int value) {
        return (memory[MODE] & BINARY) != 0 ? value : value / 10 * 16 + value % 10;
    }

    private void setWord(int index, int value) {
        memory[index] = (byte) value;
        memory[index + 1] = (byte) (value >> 8);
    }
}
