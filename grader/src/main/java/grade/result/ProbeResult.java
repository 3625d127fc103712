package grade.result;

import org.jspecify.annotations.Nullable;

/**
 * The verdict on one thing that the homework asks.
 *
 * @param asks the requirement, as a sentence
 * @param observed what the submission did, in sentences
 * @param reference what the reference did with the same inputs; for a failed probe
 * @param blockedBy the probe or gate whose fault keeps this one from passing; for a blocked probe
 * @param replay the command that runs just this probe; for a failed probe
 */
public record ProbeResult(
        String id,
        Status status,
        double points,
        double max,
        String asks,
        String observed,
        @Nullable String reference,
        @Nullable String hint,
        @Nullable String blockedBy,
        @Nullable String replay,
        @Nullable Evidence evidence) {
    /** What blocks a probe whose set-up failed in a step that no probe tests. */
    public static final String SET_UP = "set_up";

    /** {@code error} is the grader's fault, and leaves the submission without a score. */
    public enum Status {
        PASSED,
        FAILED,
        BLOCKED,
        ERROR
    }
}
