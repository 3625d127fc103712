package grade.rubric;

import grade.support.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the homework asks, and how to see it. It has one of {@code program}, {@code console} and {@code judge}.
 *
 * @param points 0 makes it advice
 * @param program a C file among the probes, without its extension
 * @param tries the variants of the program to run; passing any one passes the probe
 * @param judge a check written in Java, for what no single program can show
 * @param neutralNames whether the program never runs under the names of the student's own
 * @param review what a teacher should look at when it fails
 * @param requires probes that must pass first, so that one fault is charged once
 * @param console what to type and to expect
 * @param hidden true leaves it out of the students' kit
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
        List<String> requires,
        List<ConsoleStep> console,
        @Nullable Boolean hidden) {
    public Probe(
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
        this(id, points, asks, hint, program, tries, judge, neutralNames, review, requires, List.of(), null);
    }

    /** The name under which it is judged in Java, as a console check is too; null if it has a program. */
    @Internal
    public @Nullable String judgeName() {
        return console.isEmpty() ? judge : "console:" + id;
    }

    @Internal
    public boolean inKit() {
        return !Boolean.TRUE.equals(hidden);
    }

    public boolean advisory() {
        return points == 0;
    }
}
