package grade.course.sheet;

import grade.course.sheet.file.Grid;
import grade.course.sheet.file.TableFiles;
import grade.support.InputException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as people keep it. The sheet, the delimiter and the header are whichever give the columns that are needed. */
final class Table {
    private static final List<Column> KNOWN = List.of(Column.values());
    private static final int TITLE_ROWS = 30;
    private static final Comparator<Heading> BEST_FIRST = Comparator.comparingInt(
                    (Heading it) -> it.missing().size())
            .thenComparing(it -> it.grid().hidden())
            .thenComparing(Heading::alone);
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$");
    /** Keeps Excel from turning a text into a number or a date. */
    private static final Pattern AS_TEXT = Pattern.compile("^=\"(.*)\"$|^'([^']*)'?$");

    private final Path file;
    private final Grid grid;
    private final Row header;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final List<Row> rows = new ArrayList<>();

    /** The cells that begin on one line of the file. */
    record Row(int line, List<String> cells) {
        String cell(int place) {
            return place >= 0 && place < cells.size() ? cells.get(place) : "";
        }

        private List<String> phrases() {
            return cells.stream().map(Words::phrase).toList();
        }
    }

    /**
     * A row that could be the header.
     *
     * @param alone whether it names at most one column that we know, as a title may
     */
    private record Heading(Grid grid, Row row, List<Column> missing, boolean alone) {}

    private Table(Path file, Heading heading) {
        this.file = file;
        this.grid = heading.grid();
        this.header = heading.row();
    }

    static Table read(Path file, List<Column> required) {
        Table table = new Table(file, heading(file, TableFiles.read(file), required));
        table.placeColumns(required);
        if (table.grid.brokenAt() > 0) {
            throw table.mistake(
                    new Row(table.grid.brokenAt(), List.of()), "a quotation mark is opened and never closed");
        }
        rowsOf(table.grid).filter(row -> row.line() > table.header.line()).forEach(table::add);
        return table;
    }

    Row header() {
        return header;
    }

    List<Row> rows() {
        return rows;
    }

    /** Where the column is; -1 if the file has none. */
    int place(Column column) {
        return places.getOrDefault(column, -1);
    }

    String cell(Row row, Column column) {
        return row.cell(place(column));
    }

    /** From one column, or from a first and a last name. */
    String name(Row row) {
        String first = cell(row, place(Column.FIRST_NAME) >= 0 ? Column.FIRST_NAME : Column.NAME);
        String last = cell(row, Column.LAST_NAME);
        boolean whole = place(Column.FIRST_NAME) < 0
                && Words.of(header.cell(place(Column.NAME))).size() > 1;
        return (whole ? first : first + " " + last).strip().replaceAll("[\\s\\p{Z}]+", " ");
    }

    InputException mistake(Row row, String message) {
        return new InputException(position(file, grid, row) + ": " + message);
    }

    /** As {@code responses.csv:4}, or {@code class.xlsx[Responses]:4}. */
    String where(Row row) {
        return position(file.getFileName(), grid, row);
    }

    private static String position(Path file, Grid grid, Row row) {
        return file + (grid.sheet().isEmpty() ? "" : "[" + grid.sheet() + "]") + ":" + row.line();
    }

    private void add(Row row) {
        if (grid.delimited() && row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw mistake(
                    row, "this row has more cells than the header; put a cell that holds the delimiter in quotes");
        }
        boolean headerAgain = cell(row, Column.INDEX).equalsIgnoreCase(cell(header, Column.INDEX));
        if (!headerAgain) {
            rows.add(row);
        }
    }

    private void placeColumns(List<Column> required) {
        List<String> phrases = header.phrases();
        for (Column column : Column.values()) {
            List<Integer> fits = phrases.stream().map(column::fit).toList();
            int best = fits.stream().reduce(0, Math::max);
            List<Integer> found = IntStream.range(0, fits.size())
                    .filter(place -> best > 0 && fits.get(place) == best)
                    .boxed()
                    .toList();
            if (found.size() > 1 && required.contains(column)) {
                throw mistake(
                        header,
                        "both '" + header.cell(found.get(0)) + "' and '" + header.cell(found.get(1)) + "' could be the"
                                + " column '" + column.title() + "'; rename the one that is not");
            }
            if (!found.isEmpty()) {
                places.put(column, found.get(0));
            }
        }
    }

    private static Heading heading(Path file, List<Grid> grids, List<Column> required) {
        Map<String, Heading> bySheet = new LinkedHashMap<>();
        for (Grid grid : grids) {
            rowsOf(grid)
                    .limit(TITLE_ROWS)
                    .map(row -> new Heading(
                            grid,
                            row,
                            missing(row, required),
                            missing(row, KNOWN).size() >= KNOWN.size() - 1))
                    .forEach(heading -> bySheet.merge(grid.sheet(), heading, BinaryOperator.minBy(BEST_FIRST)));
        }
        Heading best = bySheet.values().stream()
                .min(BEST_FIRST)
                .orElseThrow(() -> new InputException(file + ":1: the file has no rows"));
        if (!best.missing().isEmpty()) {
            throw new InputException(position(file, best.grid(), best.row()) + ": the header lacks "
                    + titles(best.missing()) + "; this file needs the columns " + titles(required));
        }
        List<Heading> filled = bySheet.values().stream()
                .filter(it -> it.missing().isEmpty()
                        && it.grid().hidden() == best.grid().hidden())
                .filter(it ->
                        rowsOf(it.grid()).anyMatch(row -> row.line() > it.row().line()))
                .toList();
        if (filled.size() > 1) {
            throw new InputException(file + ": both '" + filled.get(0).grid().sheet() + "' and '"
                    + filled.get(1).grid().sheet() + "' have the columns " + titles(required)
                    + "; put the rows that count on one sheet, and hide or remove the others");
        }
        return filled.isEmpty() ? best : filled.get(0);
    }

    private static Stream<Row> rowsOf(Grid grid) {
        return grid.lines().stream()
                .map(line -> new Row(
                        line.number(), line.cells().stream().map(Table::tidy).toList()))
                .filter(row -> row.cells().stream().anyMatch(cell -> !cell.isEmpty()));
    }

    /** A cell stands for one column only, so that a title which mentions them all is no header. */
    private static List<Column> missing(Row row, List<Column> required) {
        List<String> unused = new ArrayList<>(row.phrases());
        List<Column> missing = new ArrayList<>();
        for (Column column : required) {
            unused.stream()
                    .filter(phrase -> column.fit(phrase) > 0)
                    .max(Comparator.comparingInt(column::fit))
                    .ifPresentOrElse(unused::remove, () -> missing.add(column));
        }
        return missing;
    }

    private static String titles(List<Column> columns) {
        return columns.stream().map(column -> "'" + column.title() + "'").collect(Collectors.joining(", "));
    }

    private static String tidy(String cell) {
        return AS_TEXT.matcher(PADDING.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
                        .replaceAll(""))
                .replaceFirst("$1$2");
    }
}
