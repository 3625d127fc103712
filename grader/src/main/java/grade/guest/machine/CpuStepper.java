package grade.guest.machine;

import grade.support.Internal;
import java.util.List;

/** Runs a machine's CPUs one instruction at a time, while its clock, its interrupts and its breakpoints wait. */
@Internal
public interface CpuStepper {
    /** The masked bits of the aligned word at a physical address. */
    record MemoryWord(int address, int mask, int value) {
        public boolean overlaps(MemoryWord other) {
            return address == other.address && (mask & other.mask) != 0;
        }
    }

    /** {@code atomic} is whether no other CPU can come between the instruction's reading and its writing. */
    record MemoryEffects(boolean atomic, List<MemoryWord> reads, List<MemoryWord> writes) {}

    int cpus();

    Registers registers(int cpu);

    /** A halted CPU does nothing. */
    MemoryEffects step(int cpu);
}
