package grade.emulator.memory;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * 512 MB in frames of 1,024 little-endian words. A frame is <em>sparse</em> (one repeated byte, but for its first word,
 * which is how allocators leave free pages), <em>shared</em> with a snapshot, or this machine's own.
 */
public final class Ram {
    public static final int SIZE = 512 << 20;
    public static final int FRAMES = SIZE >>> 12;
    private static final int WORDS = 1024;

    private final int[] @Nullable [] frames;
    private final int[] firstWords;
    private final byte[] fillers;
    private final boolean[] owned = new boolean[FRAMES];
    private IntConsumer onMove = frame -> {};

    public Ram() {
        frames = new int[FRAMES][];
        firstWords = new int[FRAMES];
        fillers = new byte[FRAMES];
    }

    /** A copy of RAM that nobody writes to any more. */
    public Ram(Ram frozen) {
        frames = frozen.frames.clone();
        firstWords = frozen.firstWords.clone();
        fillers = frozen.fillers.clone();
    }

    public static boolean contains(int address) {
        return address >= 0 && address < SIZE;
    }

    /** Names who to tell when an array that {@link #words} gave out stops being that frame. */
    public void onMove(IntConsumer listener) {
        onMove = listener;
    }

    public boolean isSparse(int frame) {
        return frames[frame] == null;
    }

    public boolean isOwned(int frame) {
        return owned[frame];
    }

    /** A frame's content, which may be written to only if it {@link #isOwned}. */
    public int[] words(int frame) {
        int[] words = frames[frame];
        return words != null ? words : ownWords(frame);
    }

    /** A frame's content, for writing. */
    public int[] ownWords(int frame) {
        int[] words = frames[frame];
        if (words == null) {
            words = new int[WORDS];
            if (fillers[frame] != 0) {
                Arrays.fill(words, repeated(fillers[frame]));
            }
            words[0] = firstWords[frame];
        } else if (owned[frame]) {
            return words;
        } else {
            words = words.clone();
            onMove.accept(frame);
        }
        frames[frame] = words;
        owned[frame] = true;
        return words;
    }

    /** The aligned word that holds this address. */
    public int word(int address) {
        int frame = address >>> 12;
        int index = (address >>> 2) & (WORDS - 1);
        int[] words = frames[frame];
        if (words != null) {
            return words[index];
        }
        return index == 0 ? firstWords[frame] : repeated(fillers[frame]);
    }

    /** Replaces the masked bits of the aligned word that holds this address. */
    public void setWord(int address, int value, int mask) {
        int frame = address >>> 12;
        int index = (address >>> 2) & (WORDS - 1);
        if (index == 0 && isSparse(frame)) {
            firstWords[frame] = (firstWords[frame] & ~mask) | (value & mask);
        } else {
            int[] words = ownWords(frame);
            words[index] = (words[index] & ~mask) | (value & mask);
        }
    }

    public int byteAt(int address) {
        return (word(address) >>> (address << 3)) & 0xFF;
    }

    public void load(int address, byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            int shift = (address + i) << 3;
            setWord(address + i, bytes[i] << shift, 0xFF << shift);
        }
    }

    /** Sets every byte of a frame. */
    public void fill(int frame, byte filler) {
        if (owned[frame]) {
            Arrays.fill(words(frame), repeated(filler));
            return;
        }
        if (!isSparse(frame)) {
            frames[frame] = null;
            onMove.accept(frame);
        }
        fillers[frame] = filler;
        firstWords[frame] = repeated(filler);
    }

    private static int repeated(byte filler) {
        return (filler & 0xFF) * 0x01010101;
    }
}
