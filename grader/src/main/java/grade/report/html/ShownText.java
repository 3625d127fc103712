package grade.report.html;

import grade.support.Internal;
import grade.support.TerminalText;
import java.util.Locale;

/** Makes any text fit to show: nothing in it is invisible or acts on its reader, and it has a bounded length. */
@Internal
public final class ShownText {
    private static final int LINE_LIMIT = 300;
    private static final int PROSE_LIMIT = 4_000;

    private ShownText() {}

    /** A name or a title, on one line. */
    public static String line(String text) {
        return line(text, LINE_LIMIT);
    }

    public static String line(String text, int limit) {
        String kept = start(text, limit);
        return visible(kept).replace('\n', ' ').replace('\t', ' ') + (kept.length() < text.length() ? "..." : "");
    }

    /** A few sentences, with their line breaks. */
    public static String prose(String text) {
        String kept = start(text, PROSE_LIMIT);
        String notice = kept.length() < text.length() ? " [" + cutNotice(text, kept, "more") + "]" : "";
        return visible(kept).strip() + notice;
    }

    /** The text with control characters, direction marks and what XML cannot hold spelled out. */
    public static String visible(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        TerminalText.printable(text.replace("\r\n", "\n")).codePoints().forEach(code -> {
            if (Character.getType(code) == Character.SURROGATE || code == 0xfffe || code == 0xffff) {
                shown.append("\\u").append(Integer.toHexString(code));
            } else {
                shown.appendCodePoint(code);
            }
        });
        return shown.toString();
    }

    /** At most {@code limit} characters from the start, never half of one. */
    public static String start(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(limit)) ? Math.max(0, limit - 1) : limit);
    }

    /** At most {@code limit} characters from the end, never half of one. */
    public static String end(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        int from = text.length() - limit;
        return text.substring(Character.isLowSurrogate(text.charAt(from)) ? from + 1 : from);
    }

    /** Says how much of {@code whole} is missing, and on which side: "more" or "earlier". */
    static String cutNotice(String whole, String kept, String side) {
        return "Cut: " + count(whole.length() - kept.length(), side + " character") + " in result.json.";
    }

    /** "1 probe", "3,000 probes". */
    public static String count(long number, String noun) {
        // Not String.format, which would load the locale data in every run.
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + noun + (number == 1 ? "" : "s");
    }

    /** A constant as the word that stands for it in {@code result.json}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static String words(Enum<?> constant) {
        return word(constant).replace('_', ' ');
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= ' ' && c <= '~') || c == '\n' || c == '\t' || Character.isLetter(c))) {
                return false;
            }
        }
        return true;
    }
}
