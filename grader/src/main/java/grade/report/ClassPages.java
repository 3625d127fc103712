package grade.report;

import grade.report.classwide.ClassRow;
import grade.report.classwide.ClassTable;
import grade.report.classwide.CommonMistakes;
import grade.report.classwide.Gradebook;
import grade.report.classwide.Gradebook.Dialect;
import grade.report.classwide.PassRates;
import grade.report.classwide.ReviewQueue;
import grade.report.classwide.ScoreHistogram;
import grade.report.html.Html;
import grade.report.html.OutputFiles;
import grade.report.html.Page;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ClassResults;
import grade.result.Result;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** The page and the gradebook of a class. */
public final class ClassPages {
    static final String GRADES = "grades.csv";
    static final String GRADES_SEMICOLON = "grades-semicolon.csv";
    static final String GRADES_MOODLE = "grades-moodle.csv";

    @Internal
    public static final String UNMATCHED = "unmatched.csv";

    private ClassPages() {}

    /**
     * Writes {@code index.html}, and the gradebook in each of its forms. One unknown user aborts an import into Moodle,
     * so submissions with no student go to {@code unmatched.csv}.
     */
    public static void write(ClassResults results, Path out) {
        List<ClassRow> rows = ClassRow.of(results);
        List<ClassRow> students = rows.stream().filter(row -> !row.unmatched()).toList();
        List<ClassRow> unmatched = rows.stream().filter(ClassRow::unmatched).toList();
        List<String> items = ClassRow.itemIds(rows);
        OutputFiles.write(out.resolve(GRADES), Gradebook.csv(students, items, Dialect.COMMA));
        OutputFiles.write(out.resolve(GRADES_SEMICOLON), Gradebook.csv(students, items, Dialect.SEMICOLON));
        OutputFiles.write(out.resolve(GRADES_MOODLE), Gradebook.forMoodle(students));
        Double max =
                results.results().stream().map(Result::max).max(Double::compare).orElse(null);
        OutputFiles.write(out.resolve("grades-canvas.csv"), Gradebook.forCanvas(students, results.title(), max));
        OutputFiles.write(out.resolve("grades.xlsx"), Gradebook.workbook(students, items));
        if (unmatched.isEmpty()) {
            OutputFiles.remove(out.resolve(UNMATCHED));
        } else {
            OutputFiles.write(out.resolve(UNMATCHED), Gradebook.csv(unmatched, items, Dialect.COMMA));
        }
        OutputFiles.write(out.resolve("index.html"), index(results, rows, items));
    }

    /** The results that belong to a student, which are those in the gradebook. */
    @Internal
    public static List<Result> ofStudents(ClassResults results) {
        return ClassRow.of(results).stream()
                .filter(row -> !row.unmatched())
                .flatMap(row -> Stream.ofNullable(row.verdict()))
                .map(ScoreSummary::result)
                .toList();
    }

    private static String index(ClassResults results, List<ClassRow> rows, List<String> items) {
        Page page = new Page(results.title(), "class.css");
        List<Result> graded = ClassRow.graded(rows);
        Element header = page.header("Class results · for teachers only", results.title());
        Element byline = Html.add(header, "ul", "byline");
        Html.line(byline, "li", ShownText.count(results.results().size(), "submission"));
        Html.line(byline, "li", graded.size() + " graded");
        Element contents = header.appendElement("nav");
        Html.link(contents, "#students", "Students");
        if (!graded.isEmpty()) {
            Html.link(contents, "#distribution", "Scores");
            Html.link(contents, "#rates", "Pass rates");
        }
        CommonMistakes mistakes = new CommonMistakes(rows);
        if (!mistakes.isEmpty()) {
            Html.link(contents, "#mistakes", "Common mistakes");
        }
        Html.link(contents, GRADES, GRADES);

        PassRates rates = new PassRates(graded);
        ReviewQueue.add(page.main(), rows, results.review(), rates.failedByAll());
        ClassTable.add(page.main(), rows, items);
        if (!graded.isEmpty()) {
            ScoreHistogram.add(page.main(), graded);
            rates.add(page.main());
            mistakes.add(page.main());
        }
        page.script("class.js");
        return page.html();
    }
}
