package grade.emulator.cpu.translate;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Breakpoints;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.memory.Ram;
import java.util.BitSet;

/**
 * Instructions from one page, with one entry, as a JVM method. It depends on nothing but their bytes, so it serves any
 * machine that has the same bytes at any address. Offsets count from the entry.
 */
@Internal
public final class Region {
    /**
     * Runs from EIP until it leaves the region, would overspend the budget, or meets an instruction that faults. The
     * budget must cover one pass over all the instructions.
     */
    abstract static class Code {
        abstract void run(Cpu cpu, Mmu mmu);
    }

    final Code code;
    final boolean loops;

    private final int[] instructionOffsets;
    private final int[] byteOffsets;
    private final byte[] bytes;

    Region(RegionPlan plan, Code code, Ram ram, int entry) {
        this.code = code;
        loops = plan.loops;
        instructionOffsets = new int[plan.instructions.size()];
        BitSet covered = new BitSet();
        int next = 0;
        for (int offset : plan.instructions.keySet()) {
            instructionOffsets[next++] = offset;
            covered.set(CodePage.SIZE + offset, CodePage.SIZE + offset + plan.at(offset).length);
        }
        byteOffsets = new int[covered.cardinality()];
        bytes = new byte[byteOffsets.length];
        for (int i = 0, bit = covered.nextSetBit(0); bit >= 0; i++, bit = covered.nextSetBit(bit + 1)) {
            byteOffsets[i] = bit - CodePage.SIZE;
            bytes[i] = (byte) ram.byteAt(entry + byteOffsets[i]);
        }
    }

    /** Whether this physical address is the entry of the same bytes. */
    public boolean isAt(Ram ram, int entry) {
        for (int i = 0; i < bytes.length; i++) {
            int address = entry + byteOffsets[i];
            if ((address ^ entry) >>> 12 != 0 || (byte) ram.byteAt(address) != bytes[i]) {
                return false;
            }
        }
        return true;
    }

    void protect(CodePage page, int entryOffset) {
        for (int offset : byteOffsets) {
            page.protect(entryOffset + offset);
        }
    }

    boolean isClearOf(Breakpoints breakpoints, int linearEntry) {
        for (int offset : instructionOffsets) {
            if (breakpoints.contains(linearEntry + offset)) {
                return false;
            }
        }
        return true;
    }
}
