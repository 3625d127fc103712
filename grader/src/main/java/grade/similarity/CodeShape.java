package grade.similarity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A C file as the hashes of its runs of {@link #RUN} tokens. A name or a literal counts only as "new" or "the same as so
 * many tokens ago" (parameterised matching), so renaming changes nothing. Braces are left out, and no run crosses from one
 * function or declaration into the next, so neither does their order, nor the file that they are in.
 *
 * @param runs in the order of the file
 * @param firstLines of each run, counted from 0
 */
@SuppressWarnings("ArrayRecordComponent") // There are millions of runs in a class, and shapes are never compared.
record CodeShape(long[] runs, int[] firstLines, int[] lastLines, Set<Clue> clues) {
    static final int RUN = 12;

    private static final int SHORTEST_NAME = 6;
    private static final int SHORTEST_TEXT = 12;
    private static final String BLOCK_COMMENT = "/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?";
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|" + BLOCK_COMMENT
                    + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'(?:[^'\\\\\\n]++|\\\\.)*+'?"
                    + "|#[ \\t]*+(?:include|if|ifdef|ifndef|elif|else|endif|pragma)\\b(?:[^\\n/]++|/(?![/*]))*+"
                    + "|\\w++|->|\\+\\+|--|&&|\\|\\||(?:<<|>>|[-+*/%&|^<>=!])=?|\\\\\\n|\\S|\\n",
            Pattern.DOTALL);
    private static final Set<String> KEYWORDS = Set.of(
            "break",
            "case",
            "continue",
            "default",
            "do",
            "else",
            "enum",
            "for",
            "goto",
            "if",
            "return",
            "sizeof",
            "struct",
            "switch",
            "typedef",
            "union",
            "while");
    private static final Set<String> IGNORED =
            Set.of("const", "extern", "inline", "register", "signed", "static", "unsigned", "volatile", "\\\n");

    static CodeShape of(String text) {
        Reader reader = new Reader();
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            reader.take(token.group());
        }
        reader.endUnit();
        return new CodeShape(
                reader.runs.build().toArray(),
                reader.firstLines.build().toArray(),
                reader.lastLines.build().toArray(),
                reader.clues);
    }

    /**
     * A token as it counts.
     *
     * @param sign a hash of the keyword or operator; 0 for a name or a literal
     * @param back how many tokens ago the same name or literal stood; 0 if it is new
     */
    private record Symbol(int sign, int back, int line) {}

    private static final class Reader {
        final LongStream.Builder runs = LongStream.builder();
        final IntStream.Builder firstLines = IntStream.builder();
        final IntStream.Builder lastLines = IntStream.builder();
        final Set<Clue> clues = new LinkedHashSet<>();
        private final List<Symbol> unit = new ArrayList<>();
        private final Map<String, Integer> lastSeen = new HashMap<>();
        private int line;
        private int depth;
        private boolean inMacro;

        void take(String token) {
            char first = token.charAt(0);
            if (token.startsWith("//") || token.startsWith("/*")) {
                token.lines()
                        .forEach(text ->
                                note(Clue.Kind.COMMENT, text.replaceAll("^[\\s/*]++|\\*/$", ""), SHORTEST_TEXT));
            } else if (first == '\n') {
                endUnitIf(inMacro);
                inMacro = false;
            } else if (first == '#') {
                inMacro |= token.length() == 1;
            } else if (first == '{' || first == '}') {
                depth = Math.max(0, depth + (first == '{' ? 1 : -1));
                endUnitIf(first == '}');
            } else if (!IGNORED.contains(token)) {
                add(token);
                endUnitIf(first == ';');
            }
            for (int at = token.indexOf('\n'); at >= 0; at = token.indexOf('\n', at + 1)) {
                line++;
            }
        }

        private void add(String token) {
            char first = token.charAt(0);
            boolean word = first == '_' || Character.isLetterOrDigit(first);
            if (first != '"' && first != '\'' && (!word || KEYWORDS.contains(token))) {
                unit.add(new Symbol(token.hashCode(), 0, line));
                return;
            }
            Integer last = lastSeen.put(token, unit.size());
            if (last == null && !Character.isDigit(first)) {
                note(word ? Clue.Kind.NAME : Clue.Kind.STRING, token, word ? SHORTEST_NAME : SHORTEST_TEXT);
            }
            unit.add(new Symbol(0, last == null ? 0 : unit.size() - last, line));
        }

        private void note(Clue.Kind kind, String text, int shortest) {
            if (text.strip().length() >= shortest && text.chars().anyMatch(Character::isLetter)) {
                clues.add(new Clue(kind, text.strip()));
            }
        }

        private void endUnitIf(boolean mayEnd) {
            if (mayEnd && depth == 0) {
                endUnit();
            }
        }

        void endUnit() {
            for (int start = 0; start + RUN <= unit.size(); start++) {
                long hash = 0;
                for (int offset = 0; offset < RUN; offset++) {
                    Symbol symbol = unit.get(start + offset);
                    long code = (long) symbol.sign() * RUN + (symbol.back() <= offset ? symbol.back() : 0);
                    hash = Long.rotateLeft((hash + code + 1) * 0x9E3779B97F4A7C15L, 29);
                }
                runs.add(hash);
                firstLines.add(unit.get(start).line());
                lastLines.add(unit.get(start + RUN - 1).line());
            }
            unit.clear();
            lastSeen.clear();
        }
    }
}
