package grade.report;

import grade.result.ItemResult;
import grade.result.Points;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The grades as CSV, for Excel and for the imports of course platforms. */
final class Gradebook {
    /** Without it Excel reads the file in a legacy code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Where a formula could start: also after a separator, at which a spreadsheet of the other dialect splits. */
    private static final Pattern FORMULA = Pattern.compile("(^|[,;])(?=[\\s\\p{Z}\"]*[-=+@＝＋－＠])");

    private static final List<String> COLUMNS = List.of(
            "index", "name", "email", "group", "score", "earned", "max", "status", "defence", "failed_gates", "review");

    /** Excel takes the separator and the decimal mark from the computer's region, and a file cannot tell it otherwise. */
    enum Dialect {
        COMMA(',', '.'),
        SEMICOLON(';', ',');

        private final char separator;
        private final char decimalMark;

        Dialect(char separator, char decimalMark) {
            this.separator = separator;
            this.decimalMark = decimalMark;
        }

        private String number(@Nullable Double points) {
            return points == null ? "" : Points.text(points).replace('.', decimalMark);
        }
    }

    private Gradebook() {}

    static String csv(List<ClassRow> rows, List<String> items, Dialect dialect) {
        List<String> header = new ArrayList<>(COLUMNS);
        items.forEach(item -> header.add(text(item)));
        return print(
                header, rows.stream().map(row -> cells(row, items, dialect)).toList(), dialect);
    }

    /** One grade below its item's minimum aborts Moodle's whole import, so there a negative score is a 0 that says so. */
    static String forMoodle(List<ClassRow> rows) {
        List<List<String>> lines = new ArrayList<>();
        for (ClassRow row : rows) {
            Double grade = row.grade();
            boolean negative = grade != null && grade < 0;
            lines.add(List.of(
                    text(row.id()),
                    text(row.email()),
                    negative ? "0" : Dialect.COMMA.number(grade),
                    negative ? "The score is " + Dialect.COMMA.number(grade) + ". It is entered here as 0." : ""));
        }
        return print(List.of("index", "email", "score", "feedback"), lines, Dialect.COMMA);
    }

    private static String print(List<String> header, List<List<String>> lines, Dialect dialect) {
        StringBuilder text = new StringBuilder(BYTE_ORDER_MARK);
        CSVFormat format =
                CSVFormat.RFC4180.builder().setDelimiter(dialect.separator).get();
        try (CSVPrinter printer = new CSVPrinter(text, format)) {
            printer.printRecord(header);
            printer.printRecords(lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<String> cells(ClassRow row, List<String> items, Dialect dialect) {
        Verdict verdict = row.verdict();
        List<String> cells = new ArrayList<>(List.of(
                text(row.id()),
                text(row.name()),
                text(row.email()),
                text(row.group()),
                dialect.number(row.grade()),
                dialect.number(row.earned()),
                verdict == null ? "" : dialect.number(verdict.result().max()),
                row.status(),
                verdict == null ? "" : ShownText.word(verdict.defence()),
                text(String.join(" ", row.failedGates())),
                text(String.join(" ", ReviewQueue.subjects(row)))));
        for (String id : items) {
            ItemResult item = row.item(id);
            cells.add(item == null ? "" : dialect.number(item.points()));
        }
        return cells;
    }

    private static String text(String text) {
        return FORMULA.matcher(ShownText.line(text)).replaceAll("$1'");
    }
}
