package grade.emulator.cpu.mmu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.memory.Ram;
import java.util.function.IntBinaryOperator;

/** The words of RAM that a stretch of code depended on (read before writing them) and the words that it wrote. */
@Internal
public final class AccessLog {
    private static final int MAX_WORDS = 2048;
    private static final int BUCKETS = 2 * MAX_WORDS;

    /** One more than the index of the word that hashes here. */
    private final short[] buckets = new short[BUCKETS];

    private final int[] bucketOf = new int[MAX_WORDS];
    private final int[] addresses = new int[MAX_WORDS];
    private final int[] readValues = new int[MAX_WORDS];
    private final int[] readMasks = new int[MAX_WORDS];
    private final int[] writeMasks = new int[MAX_WORDS];
    private final IntBinaryOperator finder = this::findOrAdd;
    private int size;
    private boolean spoiled;

    public void clear() {
        for (int i = 0; i < size; i++) {
            buckets[bucketOf[i]] = 0;
        }
        size = 0;
        spoiled = false;
    }

    /** Something happened that the log cannot describe. */
    public void spoil() {
        spoiled = true;
    }

    public boolean isSpoiled() {
        return spoiled;
    }

    public void read(int address, int word, int mask) {
        int index = indexOf(address & ~3);
        int fresh = mask & ~(readMasks[index] | writeMasks[index]);
        readMasks[index] |= fresh;
        readValues[index] |= word & fresh;
    }

    public void write(int address, int mask) {
        writeMasks[indexOf(address & ~3)] |= mask;
    }

    /** What was read, as it was then. */
    public WordSet inputs() {
        return WordSet.of(size, addresses, readMasks, readValues);
    }

    /** What was written, as it is now. */
    public WordSet outputs(Ram ram) {
        int[] values = new int[size];
        for (int i = 0; i < size; i++) {
            values[i] = ram.word(addresses[i]) & writeMasks[i];
        }
        return WordSet.of(size, addresses, writeMasks, values);
    }

    private int indexOf(int address) {
        return OutOfLine.apply(finder, address, 0);
    }

    private int findOrAdd(int address, int unused) {
        int bucket = ((address * 0x9E3779B1) >>> 16) & (BUCKETS - 1);
        while (buckets[bucket] != 0) {
            if (addresses[buckets[bucket] - 1] == address) {
                return buckets[bucket] - 1;
            }
            bucket = (bucket + 1) & (BUCKETS - 1);
        }
        if (size == MAX_WORDS) {
            spoil();
            return 0;
        }
        bucketOf[size] = bucket;
        addresses[size] = address;
        readValues[size] = 0;
        readMasks[size] = 0;
        writeMasks[size] = 0;
        buckets[bucket] = (short) (size + 1);
        return size++;
    }
}
