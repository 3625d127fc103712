package grade.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The most resident memory that a process was seen to hold, as Linux tells it in {@code /proc}. */
record PeakMemory(long ownKilobytes, long withChildrenKilobytes) {
    static final PeakMemory NONE = new PeakMemory(0, 0);

    /** The kernel keeps the process's own peak; the sum with its children is only as good as the sampling. */
    PeakMemory sample(ProcessHandle process) {
        long together = kilobytes(process, "VmRSS:")
                + process.descendants()
                        .mapToLong(child -> apartFrom(process, child))
                        .sum();
        long own = Math.max(ownKilobytes, kilobytes(process, "VmHWM:"));
        return new PeakMemory(own, Math.max(Math.max(withChildrenKilobytes, together), own));
    }

    /** Until it has started its program, a child shares its parent's memory, and reports all of it. */
    private static long apartFrom(ProcessHandle parent, ProcessHandle child) {
        return child.info().command().equals(parent.info().command()) ? 0 : kilobytes(child, "VmRSS:");
    }

    private static long kilobytes(ProcessHandle process, String field) {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        try {
            return Files.readAllLines(status, StandardCharsets.ISO_8859_1).stream()
                    .filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    String text() {
        return ownKilobytes == 0
                ? "not known on this system"
                : ownKilobytes / 1024 + " MB in the JVM, " + withChildrenKilobytes / 1024 + " MB with its children";
    }
}
