package grade.result;

import org.jspecify.annotations.Nullable;

/**
 * A condition without which the score is 0.
 *
 * @param evidence lines to show as they are: a compiler's message, badly indented code
 */
public record GateResult(
        String id, Status status, String reason, @Nullable String evidence) {
    /** Only {@code failed} takes the score away. */
    public enum Status {
        PASSED,
        FAILED,
        REVIEW,
        WAIVED,
        NOT_CHECKED
    }
}
