package grade.build.sandbox;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What a process and its descendants use at one moment.
 *
 * @param cpuMillis includes the children that have ended
 * @param busy whether any of them is running, or waiting for a CPU or a disk
 */
record ProcessUsage(long cpuMillis, long memoryBytes, int threads, boolean busy) {
    private static final ProcessUsage NOTHING = new ProcessUsage(0, 0, 0, false);
    private static final int TICK_MILLIS = 10;
    private static final int PAGE_BYTES = 4096;

    static ProcessUsage of(ProcessHandle root) {
        return Stream.concat(Stream.of(root), root.descendants())
                .map(process -> ofOne(process.pid()))
                .reduce(NOTHING, ProcessUsage::plus);
    }

    private static ProcessUsage ofOne(long pid) {
        String stat;
        try {
            stat = Files.readString(Path.of("/proc/" + pid + "/stat"), StandardCharsets.ISO_8859_1);
        } catch (IOException ended) {
            return NOTHING;
        }
        // The fields after the name, which may hold anything; see proc(5), whose numbers are 3 higher.
        String[] field = stat.substring(stat.lastIndexOf(')') + 1).trim().split(" ", -1);
        if (field.length < 22) {
            return NOTHING;
        }
        long ticks = Arrays.stream(field, 11, 15).mapToLong(Long::parseLong).sum();
        return new ProcessUsage(
                ticks * TICK_MILLIS,
                Long.parseLong(field[21]) * PAGE_BYTES,
                Integer.parseInt(field[17]),
                field[0].equals("R") || field[0].equals("D"));
    }

    private ProcessUsage plus(ProcessUsage other) {
        return new ProcessUsage(
                cpuMillis + other.cpuMillis,
                memoryBytes + other.memoryBytes,
                threads + other.threads,
                busy || other.busy);
    }
}
