package grade.emulator.device;

/** The two 8259s, as far as a kernel needs them in order to switch them off: set-up and masks. */
public final class Pic {
    private final int[] masks = {0xFF, 0xFF};
    private final int[] setUpWordsLeft = new int[2];

    public Pic() {}

    public Pic(Pic frozen) {
        System.arraycopy(frozen.masks, 0, masks, 0, 2);
        System.arraycopy(frozen.setUpWordsLeft, 0, setUpWordsLeft, 0, 2);
    }

    public int read(int port) {
        return (port & 1) == 0 ? 0 : masks[port >> 7];
    }

    public void write(int port, int value) {
        int chip = port >> 7;
        if ((port & 1) == 0) {
            if ((value & 0x10) != 0) {
                setUpWordsLeft[chip] = ((value & 2) == 0 ? 2 : 1) + (value & 1);
                masks[chip] = 0;
            }
        } else if (setUpWordsLeft[chip] > 0) {
            setUpWordsLeft[chip]--;
        } else {
            masks[chip] = value;
        }
    }

    boolean isUnmasked(int line) {
        boolean cascaded = line < 8 || (masks[0] & 4) == 0;
        return cascaded && (masks[line >> 3] & (1 << (line & 7))) == 0;
    }
}
