package grade.course.sheet;

import grade.rubric.Gates;
import grade.support.Internal;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One row of the roster. The name and the group are empty where it has no such column. */
public record Student(
        String id,
        String name,
        String group,
        boolean repeating,
        @Nullable String email) {
    private static final List<Column> FOR_DEADLINES = List.of(Column.INDEX, Column.GROUP, Column.REPEATING);
    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1", "x", "da", "d", "tacno", "ponovac");
    private static final Set<String> NO = Set.of("", "no", "n", "false", "f", "0", "ne", "netacno");

    /** Throws {@link grade.support.InputException} with the line of the first mistake. */
    public static List<Student> readAll(Path roster) {
        return studentsIn(Table.read(roster, FOR_DEADLINES));
    }

    /** As {@link #readAll(Path)}, but only the columns that these gates use must be there. */
    public static List<Student> readFor(Path roster, Gates gates) {
        return studentsIn(Table.read(roster, datesDiffer(gates.deadlines()) ? FOR_DEADLINES : List.of(Column.INDEX)));
    }

    /** Whether a student's deadline depends on their group, and on whether they repeat. */
    @Internal
    public static boolean datesDiffer(Gates.Deadlines deadlines) {
        return deadlines.dates().stream().map(Gates.Due::lastSecond).distinct().count() > 1;
    }

    private static List<Student> studentsIn(Table table) {
        Map<String, Table.Row> rows = new LinkedHashMap<>();
        for (Table.Row row : table.rows()) {
            Student student = of(table, row);
            Table.Row earlier = rows.putIfAbsent(Indexes.key(student.id()), row);
            if (earlier != null && !of(table, earlier).equals(student)) {
                throw table.mistake(
                        row, student.id() + " is also on line " + earlier.line() + ", with other details; keep one");
            }
        }
        if (rows.isEmpty()) {
            throw table.mistake(table.header(), "there are no students under the header");
        }
        return rows.values().stream().map(row -> of(table, row)).toList();
    }

    /** Whether this is the student's group, as the rubric spells it. */
    public boolean isIn(String rubricGroup) {
        return Words.phrase(group).equals(Words.phrase(group(rubricGroup)));
    }

    private static Student of(Table table, Table.Row row) {
        String index = table.cell(row, Column.INDEX);
        String id = Indexes.id(index)
                .orElseThrow(() -> table.mistake(
                        row,
                        index.isEmpty() ? "the index is empty" : "'" + index + "' is not an index, such as rn0101"));
        String repeating = table.cell(row, Column.REPEATING);
        String answer = repeating.matches("[-–—/]?") ? "" : Words.fold(repeating);
        if (!YES.contains(answer) && !NO.contains(answer)) {
            throw table.mistake(row, "'" + repeating + "' in the column 'repeating' is neither yes nor no");
        }
        String email = table.cell(row, Column.EMAIL);
        return new Student(
                id,
                table.name(row),
                group(table.cell(row, Column.GROUP)),
                YES.contains(answer),
                email.isEmpty() ? null : email);
    }

    /** "Grupa 205" and a spreadsheet's "205.0" or "2.05E+02" are the group 205. */
    private static String group(String cell) {
        String group = cell.replaceFirst("(?iu)^(grupa|група|group) +", "");
        return group.matches("\\d+[.,](0+|\\d+E\\+\\d\\d)")
                ? new BigDecimal(group.replace(',', '.')).stripTrailingZeros().toPlainString()
                : group;
    }
}
