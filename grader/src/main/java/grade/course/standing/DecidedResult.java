package grade.course.standing;

import grade.course.sheet.Ruling;
import grade.course.store.CoursePolicy;
import grade.course.store.Measurement;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.result.Standing;
import grade.score.Scores;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A measured result while a teacher's decisions are applied to it. Each is recorded beside what was measured. */
final class DecidedResult {
    private final Result measured;
    private final CoursePolicy policy;
    private final Map<String, GateResult> gates = new LinkedHashMap<>();
    private final Map<String, ItemResult> items = new LinkedHashMap<>();
    private final List<Note> review;
    private final List<Standing.Decision> decisions = new ArrayList<>();
    private Standing.Defence defence = Standing.Defence.NOT_HELD;
    /** An unreadable submission gets a score only from a teacher. One that the grader failed on waits for a regrade. */
    private boolean scored;

    DecidedResult(Result measured, CoursePolicy policy) {
        this.measured = measured;
        this.policy = policy;
        this.review = new ArrayList<>(measured.review());
        this.scored = measured.status() == Result.Status.GRADED;
        measured.gates().forEach(this::judge);
        measured.items().forEach(item -> items.put(item.id(), item));
    }

    void judge(GateResult gate) {
        gates.put(gate.id(), gate);
    }

    void review(List<Note> notes) {
        review.addAll(notes);
    }

    void record(String subject, String was, String decided, Ruling ruling) {
        decisions.add(new Standing.Decision(subject, was, decided, ruling.reason()));
    }

    void decideGate(Ruling ruling) {
        boolean waived = ruling.value().equals(Ruling.WAIVED);
        setGate(ruling, waived ? GateResult.Status.WAIVED : GateResult.Status.FAILED);
        if (!waived) {
            scoreByDecision();
        }
    }

    /** False if the result has no such item. */
    boolean override(Ruling ruling) {
        scoreByDecision();
        ItemResult item = items.get(ruling.subject());
        if (item == null) {
            return !scored;
        }
        double points = Double.parseDouble(ruling.value());
        items.put(item.id(), new ItemResult(item.id(), item.title(), points, item.max(), item.probes()));
        double was = item.probes().stream().mapToDouble(ProbeResult::points).sum();
        record(item.id(), measured.earned() == null ? "no score" : Points.text(was), ruling.value(), ruling);
        return true;
    }

    /** The probe keeps its measured points, and its item takes the difference. */
    void override(ProbeResult probe, Ruling ruling) {
        double gain = Double.parseDouble(ruling.value()) - probe.points();
        items.replaceAll((id, item) -> item.probes().contains(probe)
                ? new ItemResult(id, item.title(), item.points() + gain, item.max(), item.probes())
                : item);
        record(probe.id(), Points.text(probe.points()), ruling.value(), ruling);
    }

    void defend(Ruling ruling) {
        defence = ruling.value().equals(Ruling.PASSED) ? Standing.Defence.PASSED : Standing.Defence.FAILED;
        if (defence == Standing.Defence.FAILED) {
            scoreByDecision();
            String without = scored ? Points.text(beforeDefence()) : "no score";
            decisions.add(new Standing.Decision(
                    "defence", without, Points.text(policy.failedDefence()), "The defence was failed."));
        }
    }

    /** False if nothing of that id is under review. */
    boolean settle(Ruling ruling) {
        GateResult gate = gates.get(ruling.subject());
        if (gate != null && gate.status() == GateResult.Status.REVIEW) {
            setGate(ruling, GateResult.Status.PASSED);
            return true;
        }
        List<Note> settled = review.stream()
                .filter(note -> note.id().equalsIgnoreCase(ruling.subject()))
                .toList();
        settled.forEach(note -> record(note.id(), note.text(), "settled", ruling));
        return review.removeAll(settled);
    }

    /** The ids that {@link #settle} would take. */
    String underReview() {
        List<String> ids = review.stream().map(Note::id).collect(Collectors.toCollection(ArrayList::new));
        gates.values().stream()
                .filter(gate -> gate.status() == GateResult.Status.REVIEW)
                .forEach(gate -> ids.add(gate.id()));
        return ids.isEmpty() ? "nothing" : ids.stream().distinct().collect(Collectors.joining(", "));
    }

    Standing.Defence defence() {
        return defence;
    }

    Result result(String id, Function<List<Standing.Decision>, Standing> standing) {
        List<ItemResult> decided = List.copyOf(items.values());
        double score = defence == Standing.Defence.FAILED ? policy.failedDefence() : beforeDefence();
        return new Result(
                Result.FORMAT,
                id,
                scored ? Result.Status.GRADED : Result.Status.ERROR,
                scored ? null : measured.error(),
                scored ? Double.valueOf(Scores.earned(decided)) : null,
                scored ? Double.valueOf(score) : null,
                measured.max(),
                measured.origin(),
                List.copyOf(gates.values()),
                decided,
                measured.repairs(),
                measured.advice(),
                List.copyOf(review),
                measured.changes(),
                measured.questions(),
                standing.apply(List.copyOf(decisions)));
    }

    private double beforeDefence() {
        return Scores.score(List.copyOf(gates.values()), List.copyOf(items.values()));
    }

    private void setGate(Ruling ruling, GateResult.Status status) {
        String id = ruling.subject();
        GateResult was = gates.getOrDefault(id, new GateResult(id, GateResult.Status.NOT_CHECKED, "", null));
        String reason = (was.reason() + " A teacher decided: " + ruling.reason()).strip();
        judge(new GateResult(id, status, reason, was.evidence()));
        review.removeIf(note -> note.id().equals(id));
        record(
                id,
                was.penaltyPercent() == null
                        ? word(was.status())
                        : "a penalty of " + Points.text(was.penaltyPercent()) + "%",
                word(status),
                ruling);
    }

    private void scoreByDecision() {
        if (!scored && measured.error() != null && !Measurement.isOurFailure(measured)) {
            scored = true;
            decisions.add(new Standing.Decision(
                    "score", "none", "by the decisions alone", measured.error().message()));
            for (CoursePolicy.Item item : policy.items()) {
                items.putIfAbsent(item.id(), new ItemResult(item.id(), item.title(), 0, item.max(), List.of()));
            }
        }
    }

    private static String word(GateResult.Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
