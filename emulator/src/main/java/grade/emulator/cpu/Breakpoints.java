package grade.emulator.cpu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.decode.CodePage;
import java.util.Arrays;

/** The linear addresses at which a machine's CPUs stop. */
public final class Breakpoints {
    /** How many breakpoints have each offset within a page: most instructions need look no further. */
    private final int[] atOffset = new int[CodePage.SIZE];

    private int[] sorted = new int[16];
    private int size;
    private int version = 1;

    public void add(int address) {
        int place = -1 - Arrays.binarySearch(sorted, 0, size, address);
        if (place >= 0) {
            if (size == sorted.length) {
                sorted = Arrays.copyOf(sorted, 2 * size);
            }
            System.arraycopy(sorted, place, sorted, place + 1, size++ - place);
            sorted[place] = address;
            atOffset[address & 0xFFF]++;
            version++;
        }
    }

    public void remove(int address) {
        int place = Arrays.binarySearch(sorted, 0, size, address);
        if (place >= 0) {
            System.arraycopy(sorted, place + 1, sorted, place, --size - place);
            atOffset[address & 0xFFF]--;
        }
    }

    @Internal
    public boolean contains(int address) {
        return atOffset[address & 0xFFF] != 0 && Arrays.binarySearch(sorted, 0, size, address) >= 0;
    }

    /** Grows when a breakpoint is added. */
    @Internal
    public int version() {
        return version;
    }
}
