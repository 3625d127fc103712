package grade.result;

/** Why a submission has no score. */
public record Failure(Cause cause, String message) {
    /** Whose move it is. */
    public enum Cause {
        /** The file is no usable submission; grading it again changes nothing. */
        UNREADABLE,
        /** The grader or its machine failed; grading it again may succeed. */
        GRADER
    }
}
