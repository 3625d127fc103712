package grade.report.export;

import grade.report.export.TestCase.Outcome;
import grade.report.html.OutputFiles;
import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.ResultJson;
import grade.result.Standing;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gradescope's {@code results.json}, one for each submission. */
@Internal
public final class GradescopeExport {
    /** Gradescope's other formats render markup. */
    private static final String PLAIN = "text";

    /** The score overrides the sum of the tests, so gates, decisions and the defence count. It may not be left out. */
    record Results(
            double score,
            String output,
            String outputFormat,
            String testOutputFormat,
            String testNameFormat,
            List<Test> tests) {}

    record Test(
            String name,
            @Nullable Double score,
            @Nullable Double maxScore,
            @Nullable String status,
            String output,
            String visibility) {}

    private GradescopeExport() {}

    public static Path write(List<Result> results, Path folder) {
        for (Result result : results) {
            ScoreSummary verdict = new ScoreSummary(result);
            List<Test> tests = TestCase.of(result).stream()
                    .map(test -> convert(test, verdict.grade() != null))
                    .toList();
            Results converted = new Results(
                    Objects.requireNonNullElse(verdict.grade(), 0.0), output(verdict), PLAIN, PLAIN, PLAIN, tests);
            OutputFiles.write(fileOf(result.id(), folder), ResultJson.text(converted));
        }
        return folder;
    }

    public static void forget(String id, Path folder) {
        OutputFiles.remove(fileOf(id, folder));
    }

    private static Path fileOf(String id, Path folder) {
        return folder.resolve(id).resolve("results.json");
    }

    private static String output(ScoreSummary verdict) {
        List<String> lines = new ArrayList<>(List.of(verdict.headline()));
        if (verdict.grade() == null) {
            lines.add(
                    "The 0 shown here is not a grade. Gradescope needs a number, and a teacher has yet to set the real one.");
        }
        lines.addAll(verdict.explanation());
        Standing standing = verdict.result().standing();
        if (standing != null) {
            for (Standing.Decision decision : standing.decisions()) {
                lines.add(ShownText.prose("Teacher's decision on " + decision.subject() + ": " + decision.decided()
                        + " (measured: " + decision.measured() + "). " + decision.reason()));
            }
        }
        return String.join("\n", lines);
    }

    /** Without a grade the tests carry no points either. */
    private static Test convert(TestCase test, boolean graded) {
        ProbeResult probe = graded ? test.probe() : null;
        boolean undecided =
                test.outcome() == Outcome.BROKEN || (test.outcome() == Outcome.SKIPPED && test.probe() == null);
        String status = test.outcome() == Outcome.PASSED ? "passed" : "failed";
        return new Test(
                test.name(),
                probe == null ? null : probe.points(),
                probe == null ? null : probe.max(),
                undecided ? null : status,
                test.details(),
                "visible");
    }
}
