package grade.emulator.cpu;

/** Values of 1, 2 or 4 bytes, held in an int. */
final class Sizes {
    private Sizes() {}

    static int mask(int size) {
        return -1 >>> (32 - 8 * size);
    }

    static int signed(int value, int size) {
        int unused = 32 - 8 * size;
        return (value << unused) >> unused;
    }

    static long unsigned(int value, int size) {
        return Integer.toUnsignedLong(value & mask(size));
    }
}
