package grade.result;

import org.jspecify.annotations.Nullable;

/**
 * A repair, a piece of advice, or something to review.
 *
 * @param id the kind of note, such as {@code run_bit}, or the id of the probe or gate that it concerns
 * @param details lines to show as they are
 */
public record Note(String id, String text, @Nullable String details) {
    public static Note of(String id, String text) {
        return new Note(id, text, null);
    }
}
