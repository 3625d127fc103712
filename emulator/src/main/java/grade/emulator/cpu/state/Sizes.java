package grade.emulator.cpu.state;

import grade.emulator.api.Internal;

/** Values of 1, 2 or 4 bytes, held in an int. */
@Internal
public final class Sizes {
    private Sizes() {}

    public static int mask(int size) {
        return -1 >>> (32 - 8 * size);
    }

    public static int signed(int value, int size) {
        int unused = 32 - 8 * size;
        return (value << unused) >> unused;
    }

    public static long unsigned(int value, int size) {
        return Integer.toUnsignedLong(value & mask(size));
    }
}
