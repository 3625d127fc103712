package grade.emulator.cpu;

import grade.emulator.cpu.mmu.AccessLog;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.mmu.WordSet;
import grade.emulator.cpu.state.Cpu;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link IdleLoop}s of one CPU. Watching a loop is slow, so it begins only when the registers have already
 * repeated: where interrupts are enabled again (a kernel holds no spin lock there, so that is the place to wait), or
 * else within a few steps from the start of a turn. Every decision depends on the guest's execution alone.
 */
final class IdleDetector {
    private static final int MAX_KNOWN_LOOPS = 16;
    private static final int MAX_PERIOD = 20_000;
    private static final int MAX_SEARCH_STEPS = 1024;
    private static final int MAX_TURNS_BETWEEN_SEARCHES = 16;
    private static final int MAX_PATIENCE = 4096;

    /** A set of registers seen where interrupts were enabled. */
    private static final class Sighting {
        int hash;
        long time;
        long period;
        int repeats;
    }

    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;
    private final AccessLog log = new AccessLog();
    private final Sighting[] sightings = new Sighting[256];
    /** By period, the extra repeats to wait for. Each watch that comes to nothing raises it. */
    private final int[] patience = new int[256];
    /** Loops that an interrupt may leave and return to, the most recently used first. */
    private final List<IdleLoop> known = new ArrayList<>();

    /** The registers that the CPU is expected to come back to. */
    private @Nullable Cpu anchor;

    /** The period of the loop being watched, if it began with a sighting. */
    private int sightedPeriod;

    private int stepsLeft;
    private int turnsToSearch;
    private int turnsBetweenSearches = 1;
    private @Nullable IdleLoop waitingIn;

    IdleDetector(Cpu cpu, Mmu mmu, Bus bus) {
        this.cpu = cpu;
        this.mmu = mmu;
        this.bus = bus;
        for (int i = 0; i < sightings.length; i++) {
            sightings[i] = new Sighting();
        }
    }

    void inherit(IdleDetector frozen) {
        known.addAll(frozen.known);
        waitingIn = frozen.waitingIn;
        turnsToSearch = frozen.turnsToSearch;
        turnsBetweenSearches = frozen.turnsBetweenSearches;
        System.arraycopy(frozen.patience, 0, patience, 0, patience.length);
    }

    /** Whether {@link #afterStep} must follow each instruction. */
    boolean isStepping() {
        return anchor != null;
    }

    boolean isWaiting() {
        return waitingIn != null;
    }

    /** Whether the CPU waits in a loop that nothing has disturbed. */
    boolean staysIdle() {
        return waitingIn != null && waitingIn.goRound(bus);
    }

    void wake() {
        waitingIn = null;
    }

    /** The CPU is being moved from outside, so whatever loop it was in is over, and the log is free. */
    AccessLog lendLog() {
        abandon();
        wake();
        log.clear();
        return log;
    }

    void beginTurn() {
        boolean wasBusy = waitingIn == null && !cpu.halted;
        waitingIn = null;
        if (wasBusy && --turnsToSearch < 0) {
            turnsToSearch = turnsBetweenSearches;
            turnsBetweenSearches = Math.min(2 * turnsBetweenSearches, MAX_TURNS_BETWEEN_SEARCHES);
            anchor = cpu.copy();
            stepsLeft = MAX_SEARCH_STEPS;
        }
    }

    void abandon() {
        anchor = null;
        sightedPeriod = 0;
        bus.accessLog = null;
    }

    /** Interrupts were just enabled, or a handler returned, after so many instructions in all. */
    void reopened(long time) {
        if (sightedPeriod != 0) {
            return;
        }
        abandon();
        for (int i = 0; i < known.size(); i++) {
            IdleLoop loop = known.get(i);
            if (cpu.sameAs(loop.registers()) && loop.goRound(bus)) {
                known.add(0, known.remove(i));
                waitingIn = loop;
                return;
            }
        }
        if (cpu.interruptible()) {
            sight(time);
        }
    }

    private void sight(long time) {
        int hash = cpu.eip;
        for (int register : cpu.regs) {
            hash = (hash + register) * 0x9E3779B1;
        }
        Sighting sighting = sightings[hash >>> 24];
        int period = (int) Math.min(time - sighting.time, MAX_PERIOD);
        boolean repeated = sighting.hash == hash && sighting.period == period && period < MAX_PERIOD;
        sighting.repeats = repeated ? sighting.repeats + 1 : 0;
        sighting.hash = hash;
        sighting.time = time;
        sighting.period = period;
        int slot = period % patience.length;
        // A long loop is dear to watch, and less likely to be idle.
        if (sighting.repeats > patience[slot] + (period >> 10) * (period >> 10)) {
            sighting.repeats = 0;
            patience[slot] = Math.min(3 * patience[slot] + 1, MAX_PATIENCE);
            sightedPeriod = period;
            watch(period);
        }
    }

    private void watch(int steps) {
        anchor = cpu.copy();
        stepsLeft = steps;
        log.clear();
        bus.accessLog = log;
        mmu.closeShortcuts();
    }

    void afterStep() {
        if (anchor == null) {
            return;
        }
        stepsLeft--;
        if (bus.accessLog != null && log.isSpoiled()) {
            abandon();
        } else if (cpu.sameAs(anchor)) {
            cameBack(anchor);
        } else if (stepsLeft <= 0) {
            abandon();
        }
    }

    private void cameBack(Cpu registers) {
        if (bus.accessLog == null) {
            watch(MAX_SEARCH_STEPS - stepsLeft);
            return;
        }
        WordSet inputs = log.inputs();
        if (inputs.isIn(bus.ram)) {
            IdleLoop loop = new IdleLoop(registers, inputs, log.outputs(bus.ram));
            if (registers.interruptible()) {
                known.add(0, loop);
                known.subList(Math.min(known.size(), MAX_KNOWN_LOOPS), known.size())
                        .clear();
            }
            waitingIn = loop;
            cpu.attention = true;
            if (sightedPeriod != 0) {
                patience[sightedPeriod % patience.length] = 0;
            } else {
                turnsToSearch = 0;
                turnsBetweenSearches = 1;
            }
        }
        abandon();
    }
}
