package grade.emulator.cpu;

import grade.emulator.api.Internal;
import java.util.List;

/**
 * What one instruction did to RAM.
 *
 * @param atomic whether a real CPU would let no other come between its reading and its writing
 */
@Internal
public record ExecutedInstruction(boolean atomic, List<RamWord> reads, List<RamWord> writes) {
    /** The masked bits of the aligned word at a physical address. */
    public record RamWord(int address, int mask, int value) {}
}
