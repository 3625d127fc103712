package grade.report.export;

import grade.report.html.ShownText;
import grade.report.student.ScoreSummary;
import grade.result.Backtrace;
import grade.result.Evidence;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.ProbeResult;
import grade.result.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A gate, a probe or the lack of a score, as the test that other tools expect. Its texts are safe to show.
 *
 * @param suite the item's id, or {@code gates} or {@code grading}
 * @param probe null for what is no probe and so has no points
 */
record TestCase(
        String suite,
        String name,
        Outcome outcome,
        String message,
        String details,
        @Nullable ProbeResult probe) {
    /** {@code BROKEN} is no verdict on the student. */
    enum Outcome {
        PASSED,
        FAILED,
        SKIPPED,
        BROKEN
    }

    static List<TestCase> of(Result result) {
        List<TestCase> tests = new ArrayList<>();
        ScoreSummary verdict = new ScoreSummary(result);
        if (verdict.kind() == ScoreSummary.Kind.NO_SCORE) {
            String why = String.join("\n", verdict.explanation());
            return List.of(new TestCase("grading", "grading", Outcome.BROKEN, why, why, null));
        }
        result.gates().forEach(gate -> tests.add(gate(gate)));
        for (ItemResult item : result.items()) {
            item.probes().forEach(probe -> tests.add(probe(item, probe)));
        }
        return tests;
    }

    private static TestCase gate(GateResult gate) {
        Outcome outcome = switch (gate.status()) {
            case PASSED, WAIVED -> Outcome.PASSED;
            case FAILED -> Outcome.FAILED;
            case REVIEW, NOT_CHECKED -> Outcome.SKIPPED;
        };
        String message = ShownText.words(gate.status()) + ": " + ShownText.prose(gate.reason());
        String details = gate.evidence() == null ? message : message + "\n" + ShownText.prose(gate.evidence());
        return new TestCase("gates", "gate." + ShownText.line(gate.id()), outcome, message, details, null);
    }

    private static TestCase probe(ItemResult item, ProbeResult probe) {
        Outcome outcome = switch (probe.status()) {
            case PASSED -> Outcome.PASSED;
            case FAILED -> Outcome.FAILED;
            case BLOCKED -> Outcome.SKIPPED;
            case ERROR -> Outcome.BROKEN;
        };
        List<String> lines = new ArrayList<>();
        add(lines, "Asked", probe.asks());
        add(lines, "Observed", probe.observed());
        add(lines, "Blocked by", probe.blockedBy());
        if (outcome == Outcome.FAILED) {
            add(lines, "Reference", probe.reference());
            add(lines, "Hint", probe.hint());
            Evidence evidence = probe.evidence();
            if (evidence != null) {
                evidence.backtraces().forEach(trace -> add(lines, ShownText.line(trace.title()), calls(trace)));
            }
            add(lines, "Replay", probe.replay());
        }
        return new TestCase(
                ShownText.line(item.id()),
                ShownText.line(probe.id()),
                outcome,
                ShownText.prose(probe.observed()),
                String.join("\n", lines),
                probe);
    }

    private static String calls(Backtrace backtrace) {
        return String.join(
                " < ",
                backtrace.frames().stream()
                        .map(frame ->
                                frame.function() + (frame.location() == null ? "" : " (" + frame.location() + ")"))
                        .toList());
    }

    private static void add(List<String> lines, String label, @Nullable String text) {
        if (text != null && !text.isBlank()) {
            lines.add(label + ": " + ShownText.prose(text));
        }
    }
}
