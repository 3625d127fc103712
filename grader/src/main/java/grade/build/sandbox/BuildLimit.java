package grade.build.sandbox;

import grade.rubric.Limits;
import grade.support.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a build can ask for too much. */
@Internal
public enum BuildLimit {
    TIME(null),
    MEMORY("(?i)out of memory|memory exhausted|Cannot allocate memory"),
    PROCESSES("(?i)cannot fork|(fork|posix_spawn|make).*: Resource temporarily unavailable"),
    DISK("No space left on device|File size limit exceeded|File too large"),
    OUTPUT(null);

    /** What programs say when the kernel refuses them more. */
    private final @Nullable String complaint;

    BuildLimit(@Nullable String complaint) {
        this.complaint = complaint;
    }

    public static Optional<BuildLimit> complainedOf(String line) {
        return Arrays.stream(values())
                .filter(limit -> limit.complaint != null
                        && Pattern.compile(limit.complaint).matcher(line).find())
                .findFirst();
    }

    /** Completes "The build ...". */
    public String describe(Limits limits) {
        return switch (this) {
            case TIME -> "does not end: it was stopped after " + limits.buildSeconds() + " s (limit build_seconds)";
            case MEMORY ->
                "needs more than " + limits.buildMemoryMegabytes() + " MB of memory (limit build_memory_megabytes)";
            case PROCESSES -> "starts more than " + limits.buildProcesses() + " processes (limit build_processes)";
            case DISK -> "writes more than " + limits.buildDiskMegabytes() + " MB to disk (limit build_disk_megabytes)";
            case OUTPUT -> "prints more than " + limits.buildOutputKilobytes() + " KB (limit build_output_kilobytes)";
        };
    }

    /** The workspace went past a limit, and is of no more use. */
    public static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public final BuildLimit limit;

        Exceeded(BuildLimit limit) {
            super(limit.name());
            this.limit = limit;
        }
    }
}
