package grade.probe;

import grade.diagnosis.Lead;
import grade.support.Internal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one probe showed.
 *
 * @param clues what else was seen; for a failure
 * @param topics what a failure is about, the most telling first; failures with a topic in common are one fault
 */
public record Verdict(
        boolean passed, String observed, @Nullable Clues clues, Blame blame, List<String> topics) {

    /** Whose finding a failure is. */
    @Internal
    public enum Blame {
        /** What the probe asks is wrong. */
        OWN,
        /** A step before that went wrong, so the probe has not tested what it asks. */
        SET_UP,
        /** The same programs do it right on the reference kernel. */
        KERNEL
    }

    public Verdict(boolean passed, String observed, @Nullable Clues clues) {
        this(passed, observed, clues, Blame.OWN, List.of());
    }

    public static Verdict pass(String observed) {
        return new Verdict(true, observed, null);
    }

    public static Verdict fail(String observed, @Nullable Clues clues) {
        return new Verdict(false, observed, clues);
    }

    /** The same, with more topics after its own. */
    @Internal
    public Verdict about(List<String> more) {
        return new Verdict(
                passed,
                observed,
                clues,
                blame,
                Stream.concat(topics.stream(), more.stream()).distinct().toList());
    }

    @Internal
    public Verdict blamedOn(Blame other) {
        return new Verdict(passed, observed, clues, other, topics);
    }

    /** The same, with what to follow through its run to find the lines at fault. */
    @Internal
    public Verdict following(List<Lead> leads) {
        return clues == null ? this : new Verdict(passed, observed, clues.following(leads), blame, topics);
    }

    @Internal
    public Verdict saying(String other) {
        return new Verdict(passed, other, clues, blame, topics);
    }
}
