package grade.course.sheet;

import grade.support.InputException;
import grade.support.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file as spreadsheets save it. The delimiter and the header are whichever give the columns that are needed. */
final class Table {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int TITLE_ROWS = 30;
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$");
    /** Keeps Excel from turning a text into a number or a date. */
    private static final Pattern AS_TEXT = Pattern.compile("^=\"(.*)\"$|^'([^']*)'?$");

    private final Path file;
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

    private record Heading(char delimiter, Row row, List<Column> missing) {}

    private Table(Path file, Row header) {
        this.file = file;
        this.header = header;
    }

    static Table read(Path file, List<Column> required) {
        String text = TextFiles.read(file);
        Heading heading = heading(file, text, required);
        Table table = new Table(file, heading.row());
        table.placeColumns(required);
        List<Row> all = new ArrayList<>();
        int broken = parse(text, heading.delimiter(), Integer.MAX_VALUE, all);
        if (broken > 0) {
            throw new InputException(file + ":" + broken + ": a quotation mark is opened and never closed");
        }
        all.stream().filter(row -> row.line() > heading.row().line()).forEach(table::add);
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
        return new InputException(file + ":" + row.line() + ": " + message);
    }

    private void add(Row row) {
        if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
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

    private static Heading heading(Path file, String text, List<Column> required) {
        List<Heading> candidates = new ArrayList<>();
        for (char delimiter : DELIMITERS) {
            List<Row> top = new ArrayList<>();
            parse(text, delimiter, TITLE_ROWS, top);
            top.forEach(row -> candidates.add(new Heading(delimiter, row, missing(row, required))));
        }
        Heading best = candidates.stream()
                .min(Comparator.comparingInt(heading -> heading.missing().size()))
                .orElseThrow(() -> new InputException(file + ":1: the file has no rows"));
        if (!best.missing().isEmpty()) {
            throw new InputException(file + ":" + best.row().line() + ": the header lacks " + titles(best.missing())
                    + "; this file needs the columns " + titles(required));
        }
        return best;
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

    /** Collects the rows that are not empty. Returns the line of a row that cannot be read, or 0. */
    private static int parse(String text, char delimiter, int most, List<Row> rows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(Table::tidy).toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    rows.add(new Row(line, cells));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
                if (rows.size() == most) {
                    break;
                }
            }
            return 0;
        } catch (IOException | UncheckedIOException e) {
            return line;
        }
    }

    private static String tidy(String cell) {
        return AS_TEXT.matcher(PADDING.matcher(cell).replaceAll("")).replaceFirst("$1$2");
    }
}
