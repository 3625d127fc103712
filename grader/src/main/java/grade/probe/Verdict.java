package grade.probe;

import org.jspecify.annotations.Nullable;

/**
 * What one probe showed.
 *
 * @param clues what else was seen; for a failure
 */
public record Verdict(
        boolean passed, String observed, @Nullable Clues clues) {
    public static Verdict pass(String observed) {
        return new Verdict(true, observed, null);
    }

    public static Verdict fail(String observed, @Nullable Clues clues) {
        return new Verdict(false, observed, clues);
    }
}
