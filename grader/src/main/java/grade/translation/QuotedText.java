package grade.translation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A text, and which parts of it are not ours to translate: what stands in quotes or backticks, and a call's arguments. */
final class QuotedText {
    final String text;
    private final BitSet inside = new BitSet();

    QuotedText(String text) {
        this.text = text;
        int quotes = 0;
        int brackets = 0;
        boolean code = false;
        for (int at = 0; at < text.length(); at++) {
            inside.set(at, quotes > 0 || brackets > 0 || code);
            char c = text.charAt(at);
            char before = at == 0 ? ' ' : text.charAt(at - 1);
            char after = at + 1 == text.length() ? ' ' : text.charAt(at + 1);
            if (c == '"' && !code) {
                // Quoted output may have quotes of its own, which are not escaped.
                boolean opens = quotes == 0 || (before == ' ' && Character.isLetterOrDigit(after));
                boolean closes = " .,;:)}\"\n".indexOf(after) >= 0;
                quotes += opens ? 1 : closes ? -1 : 0;
            } else if (quotes == 0 && c == '`') {
                code = !code;
            } else if (quotes == 0 && !code && c == '(' && (brackets > 0 || Character.isJavaIdentifierPart(before))) {
                brackets++;
            } else if (quotes == 0 && !code && c == ')' && brackets > 0) {
                brackets--;
            }
        }
    }

    /** Whether a part of a pattern may start or end just before this character. */
    boolean isBoundary(int at) {
        return !inside.get(at);
    }

    /** Whether the range is a number, a name, a quotation or a call, or a list of them with commas. */
    boolean isValue(int from, int to) {
        for (int at = from; at < to; at++) {
            if (Character.isWhitespace(text.charAt(at))
                    && isBoundary(at)
                    && (at == from || text.charAt(at - 1) != ',')) {
                return false;
            }
        }
        return from < to;
    }

    /** Where each sentence of the range ends. The next starts after one space or line break. */
    List<Integer> sentenceEnds(int from, int to) {
        List<Integer> ends = new ArrayList<>();
        for (int at = from + 1; at < to - 1; at++) {
            char c = text.charAt(at);
            if (isBoundary(at) && (c == '\n' || (c == ' ' && ".?!".indexOf(text.charAt(at - 1)) >= 0))) {
                ends.add(at);
            }
        }
        ends.add(to);
        return ends;
    }
}
