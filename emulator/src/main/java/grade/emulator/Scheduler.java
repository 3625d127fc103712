package grade.emulator;

import static grade.emulator.Board.NANOS_PER_INSTRUCTION;

import grade.emulator.cpu.Core;
import grade.emulator.device.LocalApic;

/**
 * Gives the CPUs turns, of lengths drawn from the seed, and skips the time in which none has work. Breakpoints and
 * deadlines only pause a turn, so they do not change what the guest does.
 */
final class Scheduler {
    private static final int SHORTEST_TURN = 16_384;
    private static final int TURN_SPREAD_BITS = 15;
    /**
     * How long a turn may go on in order to end in user mode. Freezing a CPU inside the kernel for a whole turn would
     * turn races that two real cores almost never lose into common ones.
     */
    private static final int OVERTIME = 400_000;

    private final Board board;
    private long random;
    private int cpu;
    /** Instructions left in the turn of {@link #cpu}. */
    private int turnLeft;

    private boolean inOvertime;
    /** No CPU has work until a timer expires or the host steps in. */
    private boolean asleep;

    Scheduler(Board board, long seed) {
        this.board = board;
        random = seed;
    }

    Scheduler(Scheduler frozen, Board board) {
        this(board, frozen.random);
        cpu = frozen.cpu;
        turnLeft = frozen.turnLeft;
        inOvertime = frozen.inOvertime;
        asleep = frozen.asleep;
    }

    /** The host has changed something that a CPU may be waiting for. */
    void wake() {
        asleep = false;
    }

    Event run(long deadline) {
        while (true) {
            String resetCause = board.resetCause();
            if (resetCause != null) {
                return new Event.Reset(resetCause);
            } else if (board.now() >= deadline) {
                return new Event.Deadline();
            } else if (asleep) {
                long expiry = nextExpiry(true);
                asleep = expiry > deadline;
                board.skipTo(Math.max(board.now(), Math.min(expiry, deadline)));
            } else if (turnLeft <= 0) {
                asleep = !beginTurn();
            } else if (continueTurn(deadline) == Core.Pause.BREAKPOINT) {
                return new Event.Breakpoint(cpu, board.cores.get(cpu).linearEip());
            }
        }
    }

    private boolean beginTurn() {
        advanceTimers();
        int cpus = board.cores.size();
        for (int step = 1; step <= cpus; step++) {
            int next = (cpu + step) % cpus;
            Core core = board.cores.get(next);
            if (core.hasWork(board.devices.apics.get(next).hasInterrupt())) {
                cpu = next;
                random = random * 6364136223846793005L + 1442695040888963407L;
                turnLeft = SHORTEST_TURN + (int) (random >>> (64 - TURN_SPREAD_BITS));
                inOvertime = false;
                core.beginTurn();
                return true;
            }
        }
        return false;
    }

    private Core.Pause continueTurn(long deadline) {
        Core core = board.cores.get(cpu);
        long expiry = nextExpiry(false);
        int allowance = instructionsUntil(Math.min(deadline, expiry), turnLeft);
        Core.Pause pause = board.run(cpu, allowance);
        turnLeft = pause == Core.Pause.TURN_OVER ? 0 : turnLeft - (allowance - core.unspent());
        if (board.now() >= expiry) {
            advanceTimers();
            core.checkInterrupts();
        }
        if (turnLeft <= 0 && pause != Core.Pause.TURN_OVER && !inOvertime) {
            inOvertime = true;
            turnLeft = OVERTIME;
            core.endTurnInUserMode();
        } else if (turnLeft <= 0) {
            core.afterTurn();
        }
        return pause;
    }

    private void advanceTimers() {
        for (LocalApic apic : board.devices.apics) {
            apic.advanceTo(board.now());
        }
    }

    private int instructionsUntil(long time, int atMost) {
        return (int) Math.min(atMost, (time - board.now() - 1) / NANOS_PER_INSTRUCTION + 1);
    }

    private long nextExpiry(boolean onlyIfNews) {
        long next = Long.MAX_VALUE;
        for (LocalApic apic : board.devices.apics) {
            if (!(onlyIfNews && apic.isTimerWaiting())) {
                next = Math.min(next, apic.nextExpiry());
            }
        }
        return next;
    }
}
