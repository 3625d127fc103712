package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.GraderException;
import java.io.File;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Watches a helper's processes from outside, and stops them once they pass a limit together. */
final class Watchdog {
    private static final int PERIOD_MILLIS = 200;

    private final SandboxHelperProcess helper;
    private final Limits limits;
    private final BuildClock clock;
    private final boolean watchesDisk;
    private final Thread owner = Thread.currentThread();
    private volatile @Nullable RuntimeException verdict;

    Watchdog(SandboxHelperProcess helper, Limits limits, BuildClock clock, boolean watchesDisk) {
        this.helper = helper;
        this.limits = limits;
        this.clock = clock;
        this.watchesDisk = watchesDisk;
    }

    void start() {
        Thread thread = new Thread(this::watch, "build watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    /** Why the helper was stopped, if it was. */
    Optional<RuntimeException> verdict() {
        return Optional.ofNullable(verdict);
    }

    private void watch() {
        try {
            long cpuMillis = 0;
            while (!helper.endsWithin(PERIOD_MILLIS)) {
                ProcessUsage usage = ProcessUsage.of(helper.handle());
                // A period counts as no more than it should be, even if the host was suspended in it.
                clock.advance(PERIOD_MILLIS, Math.max(0, usage.cpuMillis() - cpuMillis), usage.busy());
                cpuMillis = Math.max(cpuMillis, usage.cpuMillis());
                check(usage);
            }
        } catch (RuntimeException e) {
            verdict = e;
            helper.stop();
        }
    }

    /** What the sandbox's own file system holds, seen through the root of its first process; -1 if that is hidden. */
    long diskBytes() {
        return helper.handle()
                .children()
                .map(process -> new File("/proc/" + process.pid() + "/root" + Confinement.FOLDER))
                .mapToLong(folder -> {
                    long free = folder.getFreeSpace();
                    long total = folder.getTotalSpace();
                    return total == 0 ? -1 : total - free;
                })
                .max()
                .orElse(-1);
    }

    private void check(ProcessUsage usage) {
        if (owner.isInterrupted()) {
            throw new GraderException("the build was interrupted");
        }
        if (usage.threads() > limits.buildProcesses()) {
            throw new BuildLimit.Exceeded(BuildLimit.PROCESSES);
        }
        if (usage.memoryBytes() > (long) limits.buildMemoryMegabytes() << 20) {
            throw new BuildLimit.Exceeded(BuildLimit.MEMORY);
        }
        if (watchesDisk && diskBytes() > (long) limits.buildDiskMegabytes() << 20) {
            throw new BuildLimit.Exceeded(BuildLimit.DISK);
        }
        if (clock.ranOut()) {
            throw new BuildLimit.Exceeded(BuildLimit.TIME);
        }
        if (clock.hostTooSlow()) {
            throw new GraderException("this machine was too busy to finish the build in time (limit build_seconds); "
                    + "try again, with fewer jobs");
        }
    }
}
