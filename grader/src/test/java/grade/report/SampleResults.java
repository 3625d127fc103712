package grade.report;

import grade.result.Failure;
import grade.result.FileChange;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Note;
import grade.result.Origin;
import grade.result.ProbeResult;
import grade.result.Question;
import grade.result.Result;
import grade.result.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds made-up results in the shape of real ones. Left alone, it gives full points outside a class. */
public final class SampleResults {
    public static final String TITLE = "Operating Systems, homework 3: inherited shared memory";
    static final String QUESTION = "Why must `freevm` leave the pages from 1 GB up alone?";
    static final String ANSWER = "Their frames belong to the parent, who still uses them.";
    static final String TASK = "Make `share_data` refuse an object larger than 8 KB.";
    private static final String DIFF = """
            @@ -92,6 +92,10 @@ exec(char *path, char **argv)
             \tsp -= (3+argc+1) * 4;
            -\tif(copyout(pgdir, sp, ustack, (3+argc+1)*4) < 0)
            +\tif(copyout(pgdir, sp, ustack, (3+argc+1)*4) < 0 || map_objects(curproc, pgdir, SHARED_BASE, PTE_U | PTE_W) < 0)
             \t\tgoto bad;
            """;

    private final String id;
    private final List<GateResult> gates = new ArrayList<>(List.of(
            new GateResult("name", GateResult.Status.PASSED, "The zip is named as asked.", null),
            new GateResult("form", GateResult.Status.NOT_CHECKED, "No responses were given.", null),
            new GateResult("deadline", GateResult.Status.PASSED, "Handed in 2 hours before the deadline.", null),
            new GateResult("compiles", GateResult.Status.PASSED, "make succeeded.", null),
            new GateResult("indentation", GateResult.Status.PASSED, "The code is tidily indented.", null)));
    private final List<Note> review = new ArrayList<>();
    private final List<Standing.Decision> decisions = new ArrayList<>();
    private Set<String> failing = Set.of();
    private List<String> only = List.of();
    private Standing.Defence defence = Standing.Defence.NOT_HELD;
    private boolean inClass;
    private @Nullable String name;
    private @Nullable Failure failure;

    private SampleResults(String id) {
        this.id = id;
    }

    public static SampleResults of(String id) {
        return new SampleResults(id);
    }

    /** Makes it a member of a class; without a name, one who is not on the roster. */
    public SampleResults student(@Nullable String studentName) {
        inClass = true;
        name = studentName;
        return this;
    }

    /** Fails these probes, and blocks those that need them. */
    public SampleResults failing(String... probes) {
        failing = Set.of(probes);
        return this;
    }

    public SampleResults gate(String gateId, GateResult.Status status, String reason, @Nullable String evidence) {
        gates.replaceAll(gate -> gate.id().equals(gateId) ? new GateResult(gateId, status, reason, evidence) : gate);
        return this;
    }

    public SampleResults late() {
        return gate("deadline", GateResult.Status.FAILED, "Handed in 1 second after the deadline.", null);
    }

    public SampleResults review(String noteId, String text) {
        review.add(Note.of(noteId, text));
        return this;
    }

    public SampleResults defence(Standing.Defence outcome) {
        defence = outcome;
        return this;
    }

    /** Records a decision; one on an item also sets its points. */
    public SampleResults decided(String subject, String measured, String decided, String reason) {
        decisions.add(new Standing.Decision(subject, measured, decided, reason));
        return this;
    }

    public SampleResults only(String... probes) {
        only = List.of(probes);
        return this;
    }

    public SampleResults error(Failure.Cause cause, String message) {
        failure = new Failure(cause, message);
        return this;
    }

    public Result build() {
        String zip = "os_2022_d3_student_studentic_" + id + ".zip";
        Origin origin = new Origin(
                TITLE,
                zip,
                "5be1".repeat(16),
                "09af".repeat(16),
                "1.0.0",
                "embedded",
                731_502_118_294L,
                List.of("--limit=probe_seconds=9"),
                only);
        Standing standing = inClass ? standing() : null;
        boolean graded = failure == null;
        List<ItemResult> items = graded ? items(zip) : List.of();
        double earned = items.stream().mapToDouble(ItemResult::points).sum();
        boolean gated = gates.stream().anyMatch(gate -> gate.status() == GateResult.Status.FAILED);
        double score = defence == Standing.Defence.FAILED ? -5 : gated ? 0 : earned;
        return new Result(
                Result.FORMAT,
                id,
                graded ? Result.Status.GRADED : Result.Status.ERROR,
                failure,
                graded ? earned : null,
                graded ? score : null,
                25,
                origin,
                graded ? List.copyOf(gates) : List.of(),
                items,
                List.of(new Note("run_bit", "A script had lost its run bit, which was restored.", "tools/sign.pl")),
                List.of(Note.of("exec.grandchild", "A grandchild does not see the objects after a second exec.")),
                List.copyOf(review),
                List.of(new FileChange("kernel/exec.c", 1, 1, DIFF)),
                List.of(
                        new Question(Question.Kind.QUESTION, QUESTION, "They changed kernel/vm.c.", ANSWER),
                        new Question(Question.Kind.TASK, TASK, "share_data has full points.", null)),
                standing);
    }

    public Standing standing() {
        boolean known = name != null;
        return new Standing(
                name,
                known ? "203" : null,
                known ? id + "@example.edu" : null,
                false,
                "2023-05-30 21:47:05",
                known ? "2023-05-30 23:59:59" : null,
                defence,
                List.of(),
                List.copyOf(decisions));
    }

    private List<ItemResult> items(String zip) {
        boolean built = gates.stream()
                .noneMatch(gate -> gate.id().equals("compiles") && gate.status() == GateResult.Status.FAILED);
        List<ProbeResult> all = SampleProbes.run(failing, built, zip);
        List<ItemResult> items = new ArrayList<>();
        for (String item : List.of("share_data", "get_data", "fork", "exec", "exit", "programs")) {
            List<ProbeResult> probes = all.stream()
                    .filter(probe -> probe.id().startsWith(item + "."))
                    .filter(probe -> only.isEmpty() || only.contains(probe.id()))
                    .toList();
            double points = decisions.stream()
                    .filter(decision -> decision.subject().equals(item))
                    .mapToDouble(decision -> Double.parseDouble(decision.decided()))
                    .findFirst()
                    .orElse(probes.stream().mapToDouble(ProbeResult::points).sum());
            if (!probes.isEmpty()) {
                double max = probes.stream().mapToDouble(ProbeResult::max).sum();
                items.add(new ItemResult(item, item, points, max, probes));
            }
        }
        return items;
    }
}
