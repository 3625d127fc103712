package grade.probe.race;

import grade.guest.AddressSpace;
import grade.guest.machine.CpuStepper;
import grade.guest.machine.CpuStepper.MemoryEffects;
import grade.guest.machine.CpuStepper.MemoryWord;
import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Registers;
import grade.probe.race.MemoryAccess.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One CPU on its way through a function of the probe and the system calls in it. It can be held just before a write
 * arrives in memory. For an instruction such as {@code incl count} that is after it has read, as on a real CPU, whose
 * writes wait in a buffer.
 */
final class SteppedCall {
    /** So many equal reads in a row are a wait for the other CPU. */
    private static final int SPINS = 8;

    private final CpuStepper stepper;
    private final PhysicalMemory memory;
    private final int cpu;
    private final int panic;
    private final IntPredicate watched;
    private final Consumer<MemoryAccess> log;
    private final Map<Integer, Integer> visits = new HashMap<>();
    private int returnAddress;
    private int steps;
    private int repeats;
    private int lastReader;
    private @Nullable MemoryWord lastRead;
    private @Nullable MemoryAccess withheld;

    /**
     * Accesses to the {@code watched} addresses go to the log. No CPU is stepped into {@code panic}, so that the breakpoint
     * there still reports it.
     */
    SteppedCall(
            CpuStepper stepper,
            PhysicalMemory memory,
            int cpu,
            int panic,
            IntPredicate watched,
            Consumer<MemoryAccess> log) {
        this.stepper = stepper;
        this.memory = memory;
        this.cpu = cpu;
        this.panic = panic;
        this.watched = watched;
        this.log = log;
    }

    /** Whether the CPU got to the function's first instruction. */
    boolean enter(int function, int mostSteps) {
        for (int left = mostSteps; left > 0 && stepper.registers(cpu).eip() != panic; left--) {
            Registers now = stepper.registers(cpu);
            if (now.inUserMode() && now.eip() == function) {
                returnAddress = new AddressSpace(memory, now.cr3()).readInt(now.esp());
                return true;
            }
            stepper.step(cpu);
        }
        return false;
    }

    int steps() {
        return steps;
    }

    /** Whether the function returned. It does not while it waits for a lock that the other CPU holds. */
    boolean finish(int mostSteps) {
        runUntil(null, mostSteps);
        return hasReturned(stepper.registers(cpu));
    }

    /** Runs until the call is about to make this write, and tells whether it got there. */
    boolean runUntil(@Nullable MemoryAccess hold, int mostSteps) {
        release();
        repeats = 0;
        for (int left = mostSteps; left > 0 && repeats < SPINS; left--) {
            Registers now = stepper.registers(cpu);
            if (hasReturned(now) || now.eip() == panic) {
                return false;
            }
            if (hold != null
                    && hold.site().address() == now.eip()
                    && hold.site().visit() == visits.getOrDefault(now.eip(), 0)) {
                if (hold.site().divisible()) {
                    step(now.eip(), hold.word());
                }
                return true;
            }
            step(now.eip(), null);
        }
        return false;
    }

    private boolean hasReturned(Registers now) {
        return now.inUserMode() && now.eip() == returnAddress;
    }

    private void step(int address, @Nullable MemoryWord toWithhold) {
        int before = toWithhold == null ? 0 : memory.readInt(toWithhold.address());
        MemoryEffects effects = stepper.step(cpu);
        steps++;
        List<MemoryWord> writes = effects.writes();
        Site site =
                new Site(address, visits.merge(address, 1, Integer::sum) - 1, !effects.atomic() && writes.size() == 1);
        for (MemoryWord word : effects.reads()) {
            if (watched.test(word.address())) {
                repeats = word.equals(lastRead) && address == lastReader ? repeats + 1 : 0;
                lastRead = word;
                lastReader = address;
                log.accept(new MemoryAccess(cpu, site, false, word));
            }
        }
        for (MemoryWord word : writes) {
            MemoryAccess write = new MemoryAccess(cpu, site, true, word);
            if (toWithhold != null && site.divisible() && word.overlaps(toWithhold)) {
                memory.writeInt(word.address(), before);
                withheld = write;
            } else if (watched.test(word.address())) {
                log.accept(write);
            }
        }
    }

    private void release() {
        if (withheld != null) {
            MemoryWord word = withheld.word();
            memory.writeInt(word.address(), (memory.readInt(word.address()) & ~word.mask()) | word.value());
            log.accept(withheld);
            withheld = null;
        }
    }
}
