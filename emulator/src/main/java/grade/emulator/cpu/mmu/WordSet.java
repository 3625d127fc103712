package grade.emulator.cpu.mmu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.ExecutedInstruction;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.memory.Ram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Values for some bytes of RAM. Immutable. */
@Internal
public final class WordSet {
    /** Address, mask and value of each word. */
    private final int[] entries;

    private WordSet(int[] entries) {
        this.entries = entries;
    }

    /** The first so many words, leaving out those with an empty mask. */
    static WordSet of(int size, int[] addresses, int[] masks, int[] values) {
        int[] entries = new int[3 * size];
        int end = 0;
        for (int i = 0; i < size; i++) {
            if (masks[i] != 0) {
                entries[end++] = addresses[i];
                entries[end++] = masks[i];
                entries[end++] = values[i];
            }
        }
        return new WordSet(Arrays.copyOf(entries, end));
    }

    public List<ExecutedInstruction.RamWord> words() {
        List<ExecutedInstruction.RamWord> words = new ArrayList<>();
        for (int i = 0; i < entries.length; i += 3) {
            words.add(new ExecutedInstruction.RamWord(entries[i], entries[i + 1], entries[i + 2]));
        }
        return words;
    }

    public boolean isIn(Ram ram) {
        for (int i = 0; i < entries.length; i += 3) {
            if ((ram.word(entries[i]) & entries[i + 1]) != entries[i + 2]) {
                return false;
            }
        }
        return true;
    }

    public void writeTo(Bus bus) {
        for (int i = 0; i < entries.length; i += 3) {
            int word = bus.ram.word(entries[i]);
            int wanted = (word & ~entries[i + 1]) | entries[i + 2];
            if (word != wanted) {
                int address = entries[i];
                OutOfLine.run(() -> bus.write(address, 4, wanted));
            }
        }
    }
}
