package grade.report.classwide;

import grade.report.export.GradebookCell;
import grade.report.export.XlsxTable;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ItemResult;
import grade.result.Points;
import grade.support.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The grades as a table, for spreadsheets and for the imports of course platforms. */
@Internal
public final class Gradebook {
    /** Without it Excel reads the file in a legacy code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Where a formula could start: also after a separator, at which a spreadsheet of the other dialect splits. */
    private static final Pattern FORMULA = Pattern.compile("(^|[,;])(?=[\\s\\p{Z}\"]*[-=+@＝＋－＠])");

    private static final List<String> COLUMNS = List.of(
            "index", "name", "email", "group", "score", "earned", "max", "status", "defence", "failed_gates", "review");

    /** Excel takes the separator and the decimal mark from the computer's region, and a file cannot tell it otherwise. */
    public enum Dialect {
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

    public static String csv(List<ClassRow> rows, List<String> items, Dialect dialect) {
        return print(table(rows, items), dialect);
    }

    public static byte[] workbook(List<ClassRow> rows, List<String> items) {
        return XlsxTable.of("Grades", table(rows, items));
    }

    /** One grade below its item's minimum aborts Moodle's whole import, so there a negative score is a 0 that says so. */
    public static String forMoodle(List<ClassRow> rows) {
        List<List<GradebookCell>> lines = new ArrayList<>();
        lines.add(texts(Stream.of("index", "email", "score", "feedback")));
        for (ClassRow row : rows) {
            Double grade = row.grade();
            boolean negative = grade != null && grade < 0;
            lines.add(List.of(
                    text(row.id()),
                    text(row.email()),
                    GradebookCell.of(negative ? Double.valueOf(0) : grade),
                    text(
                            negative
                                    ? "The score is " + Dialect.COMMA.number(grade) + ". It is entered here as 0."
                                    : "")));
        }
        return print(lines, Dialect.COMMA);
    }

    /** Canvas finds a student by any of the three ids, and the assignment by its title. Its own ID we do not know. */
    public static String forCanvas(List<ClassRow> rows, String title, @Nullable Double max) {
        GradebookCell none = text("");
        List<List<GradebookCell>> lines = new ArrayList<>();
        lines.add(texts(Stream.of("Student", "ID", "SIS User ID", "SIS Login ID", "Section", title)));
        lines.add(List.of(text("Points Possible"), none, none, none, none, GradebookCell.of(max)));
        for (ClassRow row : rows) {
            lines.add(List.of(
                    text(row.name()),
                    none,
                    text(row.id()),
                    text(row.email()),
                    text(row.group()),
                    GradebookCell.of(row.grade())));
        }
        return print(lines, Dialect.COMMA);
    }

    private static String print(List<List<GradebookCell>> lines, Dialect dialect) {
        StringBuilder text = new StringBuilder(BYTE_ORDER_MARK);
        CSVFormat format =
                CSVFormat.RFC4180.builder().setDelimiter(dialect.separator).get();
        try (CSVPrinter printer = new CSVPrinter(text, format)) {
            for (List<GradebookCell> line : lines) {
                printer.printRecord(line.stream()
                        .map(cell -> FORMULA.matcher(cell.text()).replaceAll("$1'") + dialect.number(cell.points()))
                        .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<List<GradebookCell>> table(List<ClassRow> rows, List<String> items) {
        List<List<GradebookCell>> table = new ArrayList<>();
        table.add(texts(Stream.concat(COLUMNS.stream(), items.stream())));
        rows.forEach(row -> table.add(cells(row, items)));
        return table;
    }

    private static List<GradebookCell> cells(ClassRow row, List<String> items) {
        ScoreSummary verdict = row.verdict();
        List<GradebookCell> cells = new ArrayList<>(List.of(
                text(row.id()),
                text(row.name()),
                text(row.email()),
                text(row.group()),
                GradebookCell.of(row.grade()),
                GradebookCell.of(row.earned()),
                verdict == null ? text("") : GradebookCell.of(verdict.result().max()),
                text(row.status()),
                text(
                        verdict == null || !verdict.result().origin().hasDefence()
                                ? ""
                                : ShownText.word(verdict.defence())),
                text(String.join(" ", row.failedGates())),
                text(String.join(" ", ReviewQueue.subjects(row)))));
        for (String id : items) {
            ItemResult item = row.item(id);
            cells.add(item == null ? text("") : GradebookCell.of(item.points()));
        }
        return cells;
    }

    private static List<GradebookCell> texts(Stream<String> texts) {
        return texts.map(Gradebook::text).toList();
    }

    private static GradebookCell text(String text) {
        return GradebookCell.of(ShownText.line(text));
    }
}
