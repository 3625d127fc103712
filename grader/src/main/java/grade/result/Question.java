package grade.result;

import org.jspecify.annotations.Nullable;

/**
 * Something to ask at the defence.
 *
 * @param why what in the submission made the grader pick it
 * @param answer what a good answer holds; for the teacher's page only
 */
public record Question(
        Kind kind, String text, String why, @Nullable String answer) {
    /** Answered in words, or by a change on the spot. */
    public enum Kind {
        QUESTION,
        TASK
    }
}
