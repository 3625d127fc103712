package grade.source;

import grade.support.TerminalText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * How well one function is indented.
 *
 * @param lines of its whole file
 * @param judged how many of its statements were judged
 * @param faults the line of each misplaced statement, counted from 0 and in order
 * @param showsNesting whether it has inner blocks, and all of them stand right
 */
record IndentationScore(String path, List<String> lines, int judged, List<Integer> faults, boolean showsNesting) {
    /** So many statements on one line have no indentation to speak of. */
    private static final int CRAMMED = 12;

    private static final int SHOWN_LINES = 12;
    private static final int SHOWN_COLUMNS = 100;

    /** Each function of the file, judged by the statements on the lines that are {@code own}. */
    static List<IndentationScore> of(String path, String text, IntPredicate own) {
        List<String> lines = List.of(text.split("\n", -1));
        Margins margins = new Margins(lines);
        List<IndentationScore> functions = new ArrayList<>();
        for (List<Block> function : Outline.functions(text)) {
            Map<Integer, Integer> perLine = new HashMap<>();
            List<Integer> faults = new ArrayList<>();
            int judged = 0;
            for (Block block : function) {
                margins.misplaced(block).stream()
                        .map(Token::line)
                        .filter(own::test)
                        .forEach(faults::add);
                for (Token statement : block.statements()) {
                    if (own.test(statement.line())) {
                        boolean crammed = perLine.merge(statement.line(), 1, Integer::sum) > CRAMMED;
                        judged += statement.first() || crammed ? 1 : 0;
                        if (crammed && !statement.first()) {
                            faults.add(statement.line());
                        }
                    }
                }
            }
            List<Block> inner = function.stream()
                    .skip(1)
                    .filter(block -> block.statements().stream().anyMatch(Token::first))
                    .toList();
            boolean showsNesting = !inner.isEmpty()
                    && inner.stream().allMatch(block -> margins.misplaced(block).isEmpty());
            functions.add(new IndentationScore(
                    path, lines, judged, faults.stream().sorted().toList(), showsNesting));
        }
        return functions;
    }

    boolean reaches(int count, int percent) {
        return faults.size() >= count && faults.size() * 100L >= (long) judged * percent;
    }

    /** The lines from just before the first fault, with the misplaced ones marked. */
    String excerpt() {
        int from = Math.max(0, faults.get(0) - 2);
        int to = Math.min(from + SHOWN_LINES, Math.min(lines.size(), faults.get(faults.size() - 1) + 2));
        StringBuilder excerpt = new StringBuilder(TerminalText.line(path))
                .append(": " + faults.size() + " of " + judged + " statements in this function are misplaced\n");
        for (int line = from; line < to; line++) {
            String text = lines.get(line).replace("\t", "    ").stripTrailing();
            String number = String.valueOf(line + 1);
            excerpt.append(faults.contains(line) ? ">" : " ")
                    .append(" ".repeat(Math.max(0, 5 - number.length())) + number + " | ")
                    .append(TerminalText.printable(text.substring(0, Math.min(text.length(), SHOWN_COLUMNS))))
                    .append('\n');
        }
        return excerpt.toString();
    }
}
