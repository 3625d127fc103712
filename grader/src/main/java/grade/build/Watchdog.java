package grade.build;

import grade.rubric.Limits;
import grade.support.GraderException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Watches an agent's processes from outside, and stops them once they pass a limit together. */
final class Watchdog {
    private static final int PERIOD_MILLIS = 200;

    private final Agent agent;
    private final Limits limits;
    private final BuildClock clock;
    private final Thread owner = Thread.currentThread();
    private volatile @Nullable RuntimeException verdict;

    Watchdog(Agent agent, Limits limits, BuildClock clock) {
        this.agent = agent;
        this.limits = limits;
        this.clock = clock;
    }

    void start() {
        Thread thread = new Thread(this::watch, "build watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    /** Why the agent was stopped, if it was. */
    Optional<RuntimeException> verdict() {
        return Optional.ofNullable(verdict);
    }

    private void watch() {
        try {
            long cpuMillis = 0;
            while (!agent.endsWithin(PERIOD_MILLIS)) {
                Usage usage = Usage.of(agent.handle());
                // A period counts as no more than it should be, even if the host was suspended in it.
                clock.advance(PERIOD_MILLIS, Math.max(0, usage.cpuMillis() - cpuMillis), usage.busy());
                cpuMillis = Math.max(cpuMillis, usage.cpuMillis());
                check(usage);
            }
        } catch (RuntimeException e) {
            verdict = e;
            agent.stop();
        }
    }

    private void check(Usage usage) {
        if (owner.isInterrupted()) {
            throw new GraderException("the build was interrupted");
        }
        if (usage.threads() > limits.buildProcesses()) {
            throw new Limit.Exceeded(Limit.PROCESSES);
        }
        if (usage.memoryBytes() > (long) limits.buildMemoryMegabytes() << 20) {
            throw new Limit.Exceeded(Limit.MEMORY);
        }
        if (clock.ranOut()) {
            throw new Limit.Exceeded(Limit.TIME);
        }
        if (clock.hostTooSlow()) {
            throw new GraderException("this machine was too busy to finish the build in time (limit build_seconds); "
                    + "try again, with fewer jobs");
        }
    }
}
