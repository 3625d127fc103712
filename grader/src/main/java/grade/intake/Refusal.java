package grade.intake;

import grade.support.TerminalText;

/** Why a submission cannot be used, worded to follow its name: "is empty". {@link Intake} adds the name. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 160;

    Refusal(String predicate) {
        super(predicate);
    }

    Refusal(String predicate, Throwable cause) {
        super(predicate, cause);
    }

    /** A student's text, short and harmless enough for a message. */
    static String quote(String text) {
        return '"'
                + TerminalText.line(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
                + '"';
    }
}
