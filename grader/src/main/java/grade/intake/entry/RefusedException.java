package grade.intake.entry;

import grade.support.Internal;
import grade.support.TerminalText;

/** Why a submission cannot be used, worded to follow its name: "is empty". The caller adds the name. */
@Internal
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 160;

    public RefusedException(String predicate) {
        super(predicate);
    }

    public RefusedException(String predicate, Throwable cause) {
        super(predicate, cause);
    }

    /** A student's text, short and harmless enough for a message. */
    public static String quote(String text) {
        return '"'
                + TerminalText.line(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                + '"';
    }
}
