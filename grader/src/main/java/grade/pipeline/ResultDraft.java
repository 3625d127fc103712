package grade.pipeline;

import grade.probe.Examination;
import grade.result.Failure;
import grade.result.FileChange;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.Origin;
import grade.result.Question;
import grade.result.Result;
import grade.rubric.Defence;
import grade.rubric.Gates;
import grade.rubric.RubricFile;
import grade.score.Scores;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of one submission so far. Whenever grading stops, it becomes a result. */
final class ResultDraft {
    final List<Note> repairs = new ArrayList<>();
    final List<Note> advice = new ArrayList<>();
    final List<Note> review = new ArrayList<>();
    final List<FileChange> changes = new ArrayList<>();
    String content = "";
    String emulator;
    long seed;

    @Nullable
    String toolchain;

    private final Map<String, GateResult> gates = new LinkedHashMap<>();
    private final String id;
    private final String name;
    private final RubricFile rubric;
    private final List<String> options;
    private final List<String> only;

    ResultDraft(String id, String name, RubricFile rubric, Settings settings) {
        this.id = id;
        this.name = name;
        this.rubric = rubric;
        options = ReplayCommand.options(settings);
        only = settings.only();
        emulator = settings.emulator().toString();
        String unreached = "Grading stopped before this could be judged.";
        notChecked("name", unreached);
        notChecked("form", "It is checked when a class is graded with the form's responses.");
        notChecked("deadline", "It is checked when a class is graded with its roster and the form's responses.");
        notChecked("compiles", unreached);
        notChecked("indentation", unreached);
    }

    void judged(GateResult gate) {
        Gates rules = rubric.rubric().gates();
        if (gate.id().equals("compiles")
                && gate.status() == GateResult.Status.FAILED
                && Boolean.FALSE.equals(rules.compiles())) {
            gates.put(
                    gate.id(),
                    new GateResult(
                            gate.id(),
                            GateResult.Status.WAIVED,
                            gate.reason() + " The rubric does not ask that all of it builds.",
                            gate.evidence()));
        } else if (rules.has(gate.id())) {
            gates.put(gate.id(), gate);
        }
    }

    Result graded(Examination found) {
        advice.addAll(found.advice());
        review.addAll(found.review());
        List<GateResult> judged = List.copyOf(gates.values());
        List<ItemResult> items = Scores.items(rubric.rubric(), found.probes());
        Defence defence = rubric.rubric().defence();
        List<Question> questions = only.isEmpty() && defence != null
                ? DefenceQuestions.pick(rubric.rubric().items(), defence, found, seed)
                : List.of();
        return new Result(
                Result.FORMAT,
                id,
                Result.Status.GRADED,
                null,
                Scores.earned(items),
                Scores.score(judged, items),
                items.stream().mapToDouble(ItemResult::max).sum(),
                origin(),
                judged,
                items,
                List.copyOf(repairs),
                List.copyOf(advice),
                List.copyOf(review),
                List.copyOf(changes),
                questions,
                null);
    }

    Result failed(Failure failure) {
        return new Result(
                Result.FORMAT,
                id,
                Result.Status.ERROR,
                failure,
                null,
                null,
                rubric.rubric().max(),
                origin(),
                List.copyOf(gates.values()),
                List.of(),
                List.copyOf(repairs),
                List.copyOf(advice),
                List.copyOf(review),
                List.copyOf(changes),
                List.of(),
                null);
    }

    private void notChecked(String gate, String reason) {
        judged(new GateResult(gate, GateResult.Status.NOT_CHECKED, reason, null));
    }

    private Origin origin() {
        return new Origin(
                rubric.rubric().title(),
                name,
                content,
                rubric.digest(),
                Version.number(),
                emulator,
                seed,
                options,
                only,
                toolchain,
                rubric.rubric().defence() == null ? Boolean.FALSE : null);
    }
}
