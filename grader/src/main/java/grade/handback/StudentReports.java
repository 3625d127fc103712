package grade.handback;

import grade.report.ClassPages;
import grade.report.StudentPages;
import grade.result.ClassResults;
import grade.result.Result;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.Internal;
import grade.translation.Translator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.TextNode;

/**
 * The reports of a class, ready to leave the teacher's hands.
 *
 * @param everyone the absent too
 */
@Internal
public record StudentReports(String title, List<StudentReport> reports, List<Recipient> everyone) {
    /** Reads the pages that were just published in the folder. What the teacher should know goes to the log. */
    public static StudentReports of(ClassResults results, Path folder, Translator translator, Consumer<String> log) {
        List<Result> matched = ClassPages.ofStudents(results);
        List<String> ids = matched.stream().map(Result::id).toList();
        results.results().stream()
                .filter(result -> !ids.contains(result.id()))
                .forEach(
                        result -> log.accept("Left out: " + result.origin().name() + " matches nobody on the roster."));
        List<Recipient> everyone = Stream.concat(
                        matched.stream().map(result -> Recipient.of(result.id(), result.standing())),
                        results.absent().stream().map(absent -> Recipient.of(absent.id(), absent.standing())))
                .toList();
        NameRedactor redactor = new NameRedactor(everyone);
        List<StudentReport> reports = new ArrayList<>();
        for (Result result : matched) {
            Recipient student = Recipient.of(result.id(), result.standing());
            Document page = read(folder.resolve(result.id()).resolve(StudentReport.FILE));
            if (redact(page, redactor, student)) {
                log.accept(student.id() + ": the report named another student, and the name was taken out.");
            }
            reports.add(new StudentReport(
                    student,
                    result.origin().name(),
                    StudentPages.headline(result),
                    page.outerHtml(),
                    new Digest().add(page.body().text()).hex(),
                    translator));
        }
        return new StudentReports(translator.translate(results.title()), reports, everyone);
    }

    private static Document read(Path file) {
        try {
            Document page = Jsoup.parse(file, StandardCharsets.UTF_8.name());
            page.outputSettings().prettyPrint(false);
            return page;
        } catch (IOException e) {
            throw new GraderException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** The student's own code stays as they wrote it. Returns whether anything was taken out. */
    private static boolean redact(Document page, NameRedactor redactor, Recipient student) {
        boolean changed = false;
        for (TextNode node : page.select("body *:not(#changes *)").textNodes()) {
            String text = redactor.redact(node.getWholeText(), student);
            changed |= !text.equals(node.getWholeText());
            node.text(text);
        }
        return changed;
    }
}
