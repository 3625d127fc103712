package grade.course.sheet.file;

import grade.intake.entry.RefusedException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a workbook's cells into the text that a CSV file would hold, and bounds how many there are. */
final class GridBuilder {
    private static final int MOST_CELLS = 2_000_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** What a spreadsheet shows of a number. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int LARGEST_EXPONENT = 30;

    private record TypedRow(int number, List<Object> values) {}

    private final List<Grid> grids = new ArrayList<>();
    private final List<TypedRow> rows = new ArrayList<>();
    private final Set<Integer> timedColumns = new HashSet<>();
    private long cells;

    /** Throws if the workbook, with this many more cells, is too large. */
    void reserve(long more) {
        cells += more;
        if (cells > MOST_CELLS) {
            throw new RefusedException("has over " + MOST_CELLS + " cells; copy the table to a workbook of its own");
        }
    }

    void addRow(int number, List<@Nullable Object> values) {
        List<Object> row = new ArrayList<>();
        for (Object value : values) {
            Object cell = value instanceof LocalDate day ? day.atStartOfDay() : value;
            if (cell instanceof LocalDateTime time && !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
                timedColumns.add(row.size());
            }
            row.add(cell == null ? "" : cell);
        }
        if (row.stream().anyMatch(cell -> !cell.equals(""))) {
            rows.add(new TypedRow(number, row));
        }
    }

    void endSheet(String name, boolean hidden) {
        List<Grid.Line> lines = rows.stream()
                .map(row -> new Grid.Line(
                        row.number(),
                        IntStream.range(0, row.values().size())
                                .mapToObj(column -> text(row.values().get(column), column))
                                .toList()))
                .toList();
        grids.add(new Grid(name, hidden, false, lines, 0));
        rows.clear();
        timedColumns.clear();
    }

    List<Grid> grids() {
        return grids;
    }

    /** A workbook stores midnight as a date alone, so the rest of the column tells which is meant. */
    private String text(Object value, int column) {
        if (value instanceof LocalDateTime time) {
            return timedColumns.contains(column)
                    ? TIME.format(time)
                    : time.toLocalDate().toString();
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            BigDecimal shown = new BigDecimal(number.doubleValue(), DIGITS).stripTrailingZeros();
            return Math.abs(shown.scale()) > LARGEST_EXPONENT ? shown.toString() : shown.toPlainString();
        }
        return value.toString();
    }
}
