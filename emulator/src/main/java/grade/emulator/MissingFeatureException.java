package grade.emulator;

/** The guest used something that a real PC has and this one lacks. The message names it. */
public final class MissingFeatureException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MissingFeatureException(String message, Throwable cause) {
        super(message, cause);
    }
}
