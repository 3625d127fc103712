package grade.support;

import java.util.regex.Pattern;

/** Keeps students' text from acting on a terminal. */
public final class TerminalText {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}&&[^\\n\\t]]");
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=,+@-]+");

    private TerminalText() {}

    /** The text with every control character but newline and tab spelled out. */
    public static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll(found -> {
            int code = found.group().codePointAt(0);
            return String.format(code < 0x100 ? "\\\\x%02x" : "\\\\u%04x", code);
        });
    }

    /** As {@link #printable}, on one line. */
    public static String line(String text) {
        return printable(text).replace("\n", "\\n");
    }

    /** The text as one word of a shell command. */
    public static String shellWord(String text) {
        return PLAIN_WORD.matcher(text).matches() ? text : "'" + line(text).replace("'", "'\\''") + "'";
    }
}
