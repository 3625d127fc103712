package grade.emulator.device;

/** The 8042, with a keyboard on which nobody types. Address line 20 is always on. */
public final class KeyboardController {
    private static final int IDLE = 0x1C;
    private static final int READ_MODE = 0x20;
    private static final int WRITE_MODE = 0x60;
    private static final int SELF_TEST = 0xAA;
    private static final int READ_OUTPUT_PORT = 0xD0;
    private static final int WRITE_OUTPUT_PORT = 0xD1;
    private static final int ACKNOWLEDGE = 0xFA;

    private int command;
    private int mode = 0x61;
    private int answer;
    private boolean answered;

    public KeyboardController() {}

    public KeyboardController(KeyboardController frozen) {
        command = frozen.command;
        mode = frozen.mode;
        answer = frozen.answer;
        answered = frozen.answered;
    }

    public int readStatus() {
        return IDLE | (answered ? 1 : 0);
    }

    public int readData() {
        answered = false;
        return answer;
    }

    /** Tells whether the command resets the machine. */
    public boolean writeCommand(int value) {
        command = value;
        switch (value) {
            case READ_MODE -> answer(mode);
            case SELF_TEST -> answer(0x55);
            case READ_OUTPUT_PORT -> answer(0xCF);
            default -> {}
        }
        return (value & 0xF1) == 0xF0;
    }

    /** Tells whether the data resets the machine. */
    public boolean writeData(int value) {
        int pending = command;
        command = 0;
        if (pending == WRITE_MODE) {
            mode = value;
        } else if (pending != WRITE_OUTPUT_PORT) {
            answer(ACKNOWLEDGE);
        }
        return pending == WRITE_OUTPUT_PORT && (value & 1) == 0;
    }

    private void answer(int value) {
        answer = value;
        answered = true;
    }
}
