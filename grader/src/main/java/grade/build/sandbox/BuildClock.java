package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.Internal;

/**
 * Counts a build's own time: what it computes, and what it sleeps. Waiting for a busy host is left out, so that load on the
 * host can never make a build look endless.
 */
@Internal
public final class BuildClock {
    /** How many times the limit may pass on the host's clock before the host is given up on. */
    private static final int PATIENCE = 5;

    private static final int LEAST_PATIENCE_MILLIS = 60_000;

    private final long limitMillis;
    private long ownMillis;
    private long hostMillis;

    public BuildClock(Limits limits) {
        limitMillis = limits.buildSeconds() * 1000L;
    }

    /** Accounts for a stretch of the host's time in which the build used so much of the CPUs. */
    public synchronized void advance(long millis, long cpuMillis, boolean busy) {
        hostMillis += millis;
        ownMillis += busy ? cpuMillis : Math.max(cpuMillis, millis);
    }

    public synchronized boolean ranOut() {
        return ownMillis > limitMillis;
    }

    public synchronized boolean hostTooSlow() {
        return hostMillis > Math.max(limitMillis * PATIENCE, LEAST_PATIENCE_MILLIS);
    }
}
