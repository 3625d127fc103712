package grade.support;

/** The grader or its machine failed. It never costs a student points: the submission gets no score. */
public final class GraderException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public GraderException(String message) {
        super(message);
    }

    public GraderException(String message, Throwable cause) {
        super(message, cause);
    }
}
