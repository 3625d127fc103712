package grade.rubric;

import grade.support.Internal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The system that students work on.
 *
 * @param layout of the tree that they were given; a submission's own is recognised whatever this says
 * @param cpus how many to boot with, whatever a Makefile says; null for as many as it says
 * @param probeAddress where the probes are linked, for a homework that takes page 0 away; null for 0
 */
@Internal
public record Xv6(
        @Nullable Layout layout,
        @Nullable Integer cpus,
        @Nullable Integer probeAddress) {
    public static final int MOST_CPUS = 8;

    static final Xv6 USUAL = new Xv6(null, null, null);

    /** Where a tree keeps its sources, and so where make leaves the kernel and the programs. */
    @Internal
    public enum Layout {
        /** In the folders {@code kernel} and {@code user}, as our own kernel does. */
        COURSE("kernel/kernel", "user/_"),
        /** All in one folder, as MIT's xv6-public does. */
        FLAT("kernel", "_");

        private final String kernel;
        private final String programPrefix;

        Layout(String kernel, String programPrefix) {
            this.kernel = kernel;
            this.programPrefix = programPrefix;
        }

        public String kernel() {
            return kernel;
        }

        public String programPrefix() {
            return programPrefix;
        }

        public static boolean isKernel(String path) {
            return Stream.of(values()).anyMatch(layout -> layout.kernel.equals(path));
        }
    }
}
