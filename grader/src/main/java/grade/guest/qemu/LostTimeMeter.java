package grade.guest.qemu;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** QEMU's clock runs on while its threads queue for a core. This counts the time that the guest so loses. */
final class LostTimeMeter {
    private static final long SAMPLE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    /** A guest that has a core for one part in this many loses nothing: the slack in its deadlines covers that. */
    private static final int TOLERATED_SLOWDOWN = 3;

    private final Path threads;
    private Map<Path, Long> waits;
    private long sampledAt;
    private long lost;

    LostTimeMeter(long processId, long now) {
        threads = Path.of("/proc", Long.toString(processId), "task");
        waits = readWaits();
        sampledAt = now;
    }

    void observe(long now) {
        long elapsed = now - sampledAt;
        if (elapsed < SAMPLE_NANOS) {
            return;
        }
        Map<Path, Long> before = waits;
        waits = readWaits();
        long longestWait = waits.entrySet().stream()
                .mapToLong(wait -> wait.getValue() - before.getOrDefault(wait.getKey(), wait.getValue()))
                .max()
                .orElse(0);
        long served = Math.max(0, elapsed - longestWait);
        lost += Math.max(0, elapsed - TOLERATED_SLOWDOWN * served);
        sampledAt = now;
    }

    long timeLost() {
        return lost;
    }

    /** The nanoseconds that each thread has spent ready to run, and not running. */
    private Map<Path, Long> readWaits() {
        Map<Path, Long> found = new HashMap<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(threads)) {
            for (Path thread : all) {
                found.put(
                        thread,
                        Long.parseLong(
                                Files.readString(thread.resolve("schedstat")).split(" ", -1)[1]));
            }
        } catch (IOException | DirectoryIteratorException e) {
            // A thread has just ended, or this Linux keeps no such figures. The slack alone must then do.
        }
        return found;
    }
}
