package grade.rubric;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the homework asks, and how to see it. It has either a {@code program} or a {@code judge}.
 *
 * @param points 0 makes it advice
 * @param program a C file among the probes, without its extension
 * @param tries the variants of the program to run; passing any one passes the probe
 * @param judge a check written in Java, for what no single program can show
 * @param neutralNames whether the program never runs under the names of the student's own
 * @param review what a teacher should look at when it fails
 * @param requires probes that must pass first, so that one fault is charged once
 */
public record Probe(
        String id,
        double points,
        String asks,
        String hint,
        @Nullable String program,
        List<String> tries,
        @Nullable String judge,
        @Nullable Boolean neutralNames,
        @Nullable String review,
        List<String> requires) {
    public boolean advisory() {
        return points == 0;
    }
}
