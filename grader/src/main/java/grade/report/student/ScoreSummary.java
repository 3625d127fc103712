package grade.report.student;

import grade.report.html.Html;
import grade.report.html.ShownText;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a result's score is and why, in the same words for every page, the terminal and the exports. */
@Internal
public record ScoreSummary(Result result) {
    /** How far the score can be relied on. */
    public enum Kind {
        FINAL(Html.Tone.GOOD),
        PROVISIONAL(Html.Tone.INFO),
        PARTIAL(Html.Tone.WARN),
        NO_SCORE(Html.Tone.WARN);

        public final Html.Tone tone;

        Kind(Html.Tone tone) {
            this.tone = tone;
        }
    }

    public Kind kind() {
        if (result.status() == Result.Status.ERROR || result.score() == null) {
            return Kind.NO_SCORE;
        }
        if (!result.origin().only().isEmpty()) {
            return Kind.PARTIAL;
        }
        boolean open = awaitsDefence() || !gates(GateResult.Status.REVIEW).isEmpty();
        return open && defence() != Standing.Defence.FAILED ? Kind.PROVISIONAL : Kind.FINAL;
    }

    private boolean awaitsDefence() {
        return result.origin().hasDefence() && defence() == Standing.Defence.NOT_HELD;
    }

    private List<GateResult> penalties() {
        return result.gates().stream()
                .filter(gate -> gate.penaltyPercent() != null)
                .toList();
    }

    /** What the item's probes add up to, if a teacher decided on other points. */
    public static @Nullable String measured(ItemResult item) {
        String sum = Points.text(
                item.probes().stream().mapToDouble(ProbeResult::points).sum());
        return sum.equals(Points.text(item.points())) ? null : sum;
    }

    /** What may go in a gradebook: nothing after an error, or when only some probes ran. */
    public @Nullable Double grade() {
        return kind() == Kind.FINAL || kind() == Kind.PROVISIONAL ? result.score() : null;
    }

    public double earned() {
        return Objects.requireNonNullElse(result.earned(), 0.0);
    }

    /** The number to put first: the grade, or the points of a partial run. */
    public double points() {
        return Objects.requireNonNullElse(grade(), earned());
    }

    public double outOf() {
        return kind() == Kind.PARTIAL
                ? result.items().stream().mapToDouble(ItemResult::max).sum()
                : result.max();
    }

    /** Whether a gate or the defence stands in place of the points earned. */
    boolean overridden() {
        return grade() != null
                && (defence() == Standing.Defence.FAILED
                        || !failedGates().isEmpty()
                        || !penalties().isEmpty());
    }

    public Standing.Defence defence() {
        Standing standing = result.standing();
        return standing == null ? Standing.Defence.NOT_HELD : standing.defence();
    }

    public List<String> failedGates() {
        return gates(GateResult.Status.FAILED);
    }

    /** "Score: 0 / 25 (earned 21.5; provisional)". */
    public String headline() {
        String fraction = Points.text(points()) + " / " + Points.text(outOf());
        String earned = overridden() ? "earned " + Points.text(earned()) + "; " : "";
        return switch (kind()) {
            case NO_SCORE -> "No score";
            case PARTIAL -> "Partial run: " + fraction;
            case FINAL, PROVISIONAL -> "Score: " + fraction + " (" + earned + ShownText.word(kind()) + ")";
        };
    }

    /** What a reader must know beside the number, a sentence or two at a time. */
    public List<String> explanation() {
        return switch (kind()) {
            case NO_SCORE -> whyNoScore();
            case PARTIAL ->
                List.of("This is not a grade: --only asked for "
                        + ShownText.line(String.join(", ", result.origin().only())) + " alone.");
            case FINAL, PROVISIONAL -> whyThisScore();
        };
    }

    private List<String> whyNoScore() {
        Failure failure = result.error();
        String cause = failure == null ? "No cause was recorded." : ShownText.prose(failure.message());
        if (failure != null && failure.cause() == Failure.Cause.UNREADABLE) {
            return List.of(
                    "The file could not be read as a submission.",
                    cause,
                    "Next step, for the student: ask the teacher about handing in a sound file. Grading this one"
                            + " again changes nothing.");
        }
        return List.of(
                "The grader failed. That is not the student's fault, and it is not a 0.",
                cause,
                "Next step, for whoever ran the grader: remove the cause and grade the submission again.");
    }

    private List<String> whyThisScore() {
        List<String> sentences = new ArrayList<>();
        if (defence() == Standing.Defence.FAILED) {
            sentences.add("The defence was failed, which scores " + Points.text(points()) + " in place of the points.");
        }
        if (!failedGates().isEmpty()) {
            String effect = defence() == Standing.Defence.FAILED ? " too." : ", which makes the score 0.";
            String waiver = earned() > 0 && defence() != Standing.Defence.FAILED
                    ? " The points earned count if a teacher waives "
                            + (failedGates().size() == 1 ? "it." : "them.")
                    : "";
            sentences.add("The submission failed " + named(failedGates()) + effect + waiver);
        }
        penalties().forEach(gate -> sentences.add(ShownText.prose(gate.reason())));
        List<String> doubtful = gates(GateResult.Status.REVIEW);
        if (!doubtful.isEmpty()) {
            sentences.add("A teacher has yet to decide on " + named(doubtful) + "; until then nothing is taken away.");
        }
        if (awaitsDefence()) {
            sentences.add("The score is provisional until the defence is recorded.");
        } else if (defence() == Standing.Defence.PASSED) {
            sentences.add("The defence was passed.");
        }
        return sentences;
    }

    private List<String> gates(GateResult.Status status) {
        return result.gates().stream()
                .filter(gate -> gate.status() == status)
                .map(GateResult::id)
                .toList();
    }

    private static String named(List<String> gates) {
        return "the " + ShownText.line(String.join(" and ", gates)) + (gates.size() == 1 ? " gate" : " gates");
    }
}
