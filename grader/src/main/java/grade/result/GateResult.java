package grade.result;

import org.jspecify.annotations.Nullable;

/**
 * A condition without which the score is 0.
 *
 * @param evidence lines to show as they are: a compiler's message, badly indented code
 * @param penaltyPercent the part of the points that a gate takes although it is passed, as for late work; null for none
 */
public record GateResult(
        String id,
        Status status,
        String reason,
        @Nullable String evidence,
        @Nullable Double penaltyPercent) {
    public GateResult(String id, Status status, String reason, @Nullable String evidence) {
        this(id, status, reason, evidence, null);
    }

    /** Only {@code failed} takes the score away. */
    public enum Status {
        PASSED,
        FAILED,
        REVIEW,
        WAIVED,
        NOT_CHECKED
    }
}
