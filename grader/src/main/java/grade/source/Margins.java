package grade.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The left margins of a file's lines, and which statements stand wrongly by them. */
final class Margins {
    private static final int[] TAB_WIDTHS = {8, 4, 2, 3};

    /** A line that is one column off is a slip, not a fault. */
    private static final int SLIP = 1;

    private final List<String> lines;
    private final int[][] columns = new int[TAB_WIDTHS.length][];

    Margins(List<String> lines) {
        this.lines = lines;
    }

    /** The block's misplaced statements, at whichever tab width leaves the fewest. */
    List<Token> misplaced(Block block) {
        List<Token> fewest = misplaced(block, columns(0));
        for (int width = 1; width < TAB_WIDTHS.length && !fewest.isEmpty(); width++) {
            List<Token> other = misplaced(block, columns(width));
            fewest = other.size() < fewest.size() ? other : fewest;
        }
        return fewest;
    }

    private static List<Token> misplaced(Block block, int[] columns) {
        // The leftmost line of the frame counts, so that one stray heading does not condemn its whole body.
        int outer = block.frame().isEmpty() ? -1 : Integer.MAX_VALUE;
        for (int line : block.frame()) {
            outer = Math.min(outer, columns[line]);
        }
        Map<Integer, Integer> votes = new HashMap<>();
        int usual = -1;
        for (Token statement : block.statements()) {
            int column = columns[statement.line()];
            if (statement.first()
                    && column > outer
                    && votes.merge(column, 1, Integer::sum) > votes.getOrDefault(usual, 0)) {
                usual = column;
            }
        }
        List<Token> misplaced = new ArrayList<>();
        for (Token statement : block.statements()) {
            int column = columns[statement.line()];
            if (statement.first() && (column <= outer || Math.abs(column - usual) > SLIP)) {
                misplaced.add(statement);
            }
        }
        return misplaced;
    }

    private int[] columns(int width) {
        if (columns[width] == null) {
            columns[width] = lines.stream()
                    .mapToInt(line -> column(line, TAB_WIDTHS[width]))
                    .toArray();
        }
        return columns[width];
    }

    private static int column(String line, int tabWidth) {
        int column = 0;
        for (int at = 0; at < line.length() && line.charAt(at) <= ' '; at++) {
            column += line.charAt(at) == '\t' ? tabWidth - column % tabWidth : 1;
        }
        return column;
    }
}
