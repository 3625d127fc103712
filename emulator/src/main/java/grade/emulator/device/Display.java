package grade.emulator.device;

/** The display's ports, 0x3C0 to 0x3DF, which hold the cursor. Its text is ordinary RAM, and nothing is drawn. */
public final class Display {
    private static final int INDEX = 0x3D4;
    private static final int DATA = 0x3D5;
    private static final int STATUS = 0x3DA;
    private static final int RETRACE = 0x09;

    private final byte[] registers = new byte[256];
    private int selected;
    private int status;

    public Display() {}

    public Display(Display frozen) {
        System.arraycopy(frozen.registers, 0, registers, 0, registers.length);
        selected = frozen.selected;
        status = frozen.status;
    }

    public int read(int port) {
        return switch (port) {
            case INDEX -> selected;
            case DATA -> registers[selected] & 0xFF;
            case STATUS -> status ^= RETRACE;
            default -> 0;
        };
    }

    public void write(int port, int value) {
        if (port == INDEX) {
            selected = value;
        } else if (port == DATA) {
            registers[selected] = (byte) value;
        }
    }
}
