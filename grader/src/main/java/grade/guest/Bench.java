package grade.guest;

import grade.guest.machine.Emulator;
import grade.rubric.Limits;
import grade.support.GraderException;
import java.util.concurrent.TimeUnit;

/**
 * The conditions under which one submission's guests run.
 *
 * @param hostDeadline as {@link System#nanoTime}
 */
public record Bench(Emulator emulator, long seed, Limits limits, long hostDeadline) {
    /** The kernel's clock ticks in a second. */
    public static final int TICKS_PER_SECOND = 100;

    static final long TICK = 1_000_000_000 / TICKS_PER_SECOND;

    /** A guest on the host's clock loses time to the host's load, and to our stops. */
    private static final int HOST_CLOCK_SLACK = 6;

    public static Bench startingNow(Emulator emulator, long seed, Limits limits) {
        // Waits that are stretched by the slack must still fit in the time for all of them.
        long allowed = TimeUnit.SECONDS.toNanos(limits.hostSeconds() * slack(emulator));
        return new Bench(emulator, seed, limits, System.nanoTime() + allowed);
    }

    private static long slack(Emulator emulator) {
        return emulator.deterministic() ? 1 : HOST_CLOCK_SLACK;
    }

    /** How long to wait for what should take at most this many ticks. */
    long patience(int ticks) {
        return ticks * TICK * slack(emulator);
    }

    void checkHostClock() {
        if (Thread.currentThread().isInterrupted()) {
            throw new GraderException("grading was interrupted");
        }
        if (System.nanoTime() - hostDeadline > 0) {
            throw new GraderException("the probes took more than " + limits.hostSeconds() * slack(emulator)
                    + " s of this machine's time (the limit host_seconds); grade it again");
        }
    }
}
