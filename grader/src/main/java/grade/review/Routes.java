package grade.review;

import grade.course.ClassView.Member;
import grade.course.decision.DecisionEntry;
import grade.course.sources.SourceArchive;
import grade.report.ReportSections;
import grade.result.Result;
import grade.review.page.CodePane;
import grade.review.page.DecisionsPage;
import grade.review.page.FaultsPage;
import grade.review.page.QueuePage;
import grade.review.page.ReviewState;
import grade.review.page.StudentPage;
import grade.review.page.StudentsPage;
import grade.similarity.page.SimilarityPages;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** What each path answers. A path is what follows the token. */
record Routes(String root, Path out, ReviewSession session, BackgroundPublisher publisher, SourceArchive sources) {
    private static final String GRADES = "grades.csv";
    private static final Pattern SIMILARITY_PAGE = Pattern.compile(SimilarityPages.FOLDER + "/[a-z0-9-]+\\.html");

    Reply get(String path, Map<String, String> query) {
        if (path.equals(GRADES)) {
            return grades();
        }
        if (SIMILARITY_PAGE.matcher(path).matches()) {
            return file(out.resolve(path), "text/html");
        }
        ReviewState state = session.state(root);
        return switch (path) {
            case "" -> Reply.html(QueuePage.html(state, query.getOrDefault("at", ""), query.getOrDefault("n", "")));
            case "students" -> Reply.html(StudentsPage.html(state));
            case "faults" -> Reply.html(FaultsPage.html(state));
            case "decisions" -> Reply.html(DecisionsPage.html(state));
            default -> {
                String[] steps = path.split("/", 2);
                yield state.view()
                        .member(steps[0])
                        .map(member -> ofStudent(state, member, steps[steps.length - 1], query))
                        .orElseGet(Reply::notFound);
            }
        };
    }

    Reply post(String path, Map<String, String> form) {
        String seen = form.getOrDefault("version", "");
        return switch (path) {
            case "decide" ->
                Reply.text(200, session.decide(new DecisionEntry(form.getOrDefault("section", ""), form), seen));
            case "withdraw" -> Reply.text(200, session.withdraw(form.getOrDefault("decision", ""), seen));
            case "undo" -> Reply.text(200, session.undo(seen));
            default -> Reply.notFound();
        };
    }

    private Reply ofStudent(ReviewState state, Member member, String page, Map<String, String> query) {
        Result result = member.result();
        return switch (page) {
            case "defence.html" -> Reply.html(StudentPage.html(state, member));
            case "report.html" -> result == null ? Reply.notFound() : Reply.html(ReportSections.report(result));
            case "code" -> Reply.html(new CodePane(state, member, sources).fragment(query.get("file")));
            default -> Reply.notFound();
        };
    }

    /** Never one that is behind the decisions. */
    private Reply grades() {
        publisher.request();
        publisher.flush();
        String trouble = publisher.trouble();
        return trouble == null ? file(out.resolve(GRADES), "text/csv") : Reply.text(409, trouble);
    }

    private static Reply file(Path file, String type) {
        try {
            return Files.isRegularFile(file) ? new Reply(200, type, Files.readString(file)) : Reply.notFound();
        } catch (IOException e) {
            throw new GraderException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }
}
