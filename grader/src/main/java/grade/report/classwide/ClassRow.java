package grade.report.classwide;

import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ClassResults;
import grade.result.ItemResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the class page and of the gradebook.
 *
 * @param verdict null for a student with no submission
 * @param unmatched whether this is a submission with no student
 */
@Internal
public record ClassRow(
        String id, @Nullable Standing standing, @Nullable ScoreSummary verdict, boolean unmatched) {
    /** Everybody, by id, so that the order of grading never shows. */
    public static List<ClassRow> of(ClassResults results) {
        boolean roster = Stream.concat(
                        results.results().stream().map(Result::standing),
                        results.absent().stream().map(ClassResults.Absent::standing))
                .anyMatch(ClassRow::named);
        List<ClassRow> rows = new ArrayList<>();
        for (Result result : results.results()) {
            boolean unmatched = (roster && !named(result.standing()))
                    || result.review().stream().anyMatch(note -> note.id().equals(ClassResults.NOT_ON_ROSTER));
            rows.add(new ClassRow(result.id(), result.standing(), new ScoreSummary(result), unmatched));
        }
        results.absent().forEach(absent -> rows.add(new ClassRow(absent.id(), absent.standing(), null, false)));
        rows.sort(Comparator.comparing(ClassRow::id));
        return rows;
    }

    /** The results that have a grade. */
    public static List<Result> graded(List<ClassRow> rows) {
        List<Result> graded = new ArrayList<>();
        for (ClassRow row : rows) {
            if (row.verdict != null && row.verdict.grade() != null) {
                graded.add(row.verdict.result());
            }
        }
        return graded;
    }

    /** The ids of the items that have a column, in the rubric's order. */
    public static List<String> itemIds(List<ClassRow> rows) {
        return graded(rows).stream()
                .flatMap(result -> result.items().stream())
                .map(ItemResult::id)
                .distinct()
                .toList();
    }

    String name() {
        return fromStanding(Standing::name);
    }

    String group() {
        return fromStanding(Standing::group);
    }

    String email() {
        return fromStanding(Standing::email);
    }

    /** One of {@code final}, {@code provisional}, {@code partial}, {@code no_score} and {@code absent}. */
    String status() {
        return verdict == null ? "absent" : ShownText.word(verdict.kind());
    }

    @Nullable
    Double grade() {
        return verdict == null ? null : verdict.grade();
    }

    @Nullable
    Double earned() {
        return verdict == null || verdict.grade() == null ? null : verdict.earned();
    }

    @Nullable
    ItemResult item(String itemId) {
        if (verdict == null || verdict.grade() == null) {
            return null;
        }
        for (ItemResult item : verdict.result().items()) {
            if (item.id().equals(itemId)) {
                return item;
            }
        }
        return null;
    }

    List<String> failedGates() {
        return verdict == null ? List.of() : verdict.failedGates();
    }

    /** The address of one of this submission's pages, from the class page. */
    String link(String page) {
        return URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20") + "/" + page;
    }

    private String fromStanding(Function<Standing, @Nullable String> field) {
        return standing == null ? "" : Objects.requireNonNullElse(field.apply(standing), "");
    }

    private static boolean named(@Nullable Standing standing) {
        return standing != null && standing.name() != null;
    }
}
