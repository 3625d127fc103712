package grade.cli.terminal;

import grade.course.Outcome;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Points;
import grade.result.Result;
import grade.support.Internal;
import grade.support.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import picocli.CommandLine;

/** The last words of a command that published a class. */
@Internal
public final class ClassSummary {
    private static final int MOST_NOTES = 20;

    private ClassSummary() {}

    /** Prints how the class stands, and returns the exit status. */
    public static int finish(Outcome outcome, Path out, DoublePredicate tooLow, CommandLine command) {
        List<Result> results = outcome.results().results();
        List<Note> notes = outcome.results().review();
        notes.stream().limit(MOST_NOTES).forEach(note -> command.getErr().println("Review: " + line(note)));
        if (notes.size() > MOST_NOTES) {
            command.getErr().println("Review: " + (notes.size() - MOST_NOTES) + " more, on the class page.");
        }
        long scored = results.stream().filter(result -> result.score() != null).count();
        long toReview = results.stream().filter(ClassSummary::needsReview).count() + notes.size();
        command.getOut()
                .println(scored + " graded, " + (results.size() - scored) + " without a score, "
                        + outcome.results().absent().size() + " absent; " + toReview + " to review.");
        command.getOut()
                .println("Class page: "
                        + TerminalText.line(out.resolve("index.html").toString()));
        command.getOut()
                .println("Gradebook:  "
                        + TerminalText.line(out.resolve("grades.csv").toString()));
        double lowest =
                results.stream().map(Result::score).filter(Objects::nonNull).reduce(0.0, Math::min);
        if (lowest < 0) {
            command.getOut()
                    .println("Moodle:     import grades-moodle.csv, which has 0 for " + Points.text(lowest)
                            + "; or set the grade item's minimum to " + Points.text(lowest)
                            + " and import grades.csv.");
        }
        if (outcome.graderFailed() > 0) {
            command.getErr()
                    .println("grade: the grader failed on, or has not reached, the work of " + outcome.graderFailed()
                            + " of " + results.size() + " students. The same batch tries those again.");
            return ExitStatus.GRADER_FAILED;
        }
        boolean below = results.stream().anyMatch(result -> result.score() != null && tooLow.test(result.score()));
        return below ? ExitStatus.BELOW_THRESHOLD : ExitStatus.OK;
    }

    public static boolean needsReview(Result result) {
        return result.score() == null
                || !result.review().isEmpty()
                || result.gates().stream().anyMatch(gate -> gate.status() == GateResult.Status.REVIEW);
    }

    private static String line(Note note) {
        List<String> details =
                note.details() == null ? List.of() : note.details().lines().toList();
        String first = details.isEmpty() ? "" : " " + details.get(0);
        return TerminalText.line(
                note.text() + first + (details.size() > 1 ? ", and " + (details.size() - 1) + " more" : ""));
    }
}
