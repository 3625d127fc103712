package grade.course;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import grade.intake.Intake;
import grade.intake.Submission;
import grade.intake.SubmissionName;
import grade.pipeline.Grader;
import grade.result.Failure;
import grade.result.GateResult;
import grade.result.ItemResult;
import grade.result.Origin;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.rubric.Gates;
import grade.rubric.Limits;
import grade.rubric.Rubric;
import grade.score.Scores;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Scratch;
import grade.support.TextFiles;
import grade.support.YamlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A quick grader for the tests of the course: a submission is a number, which is its points for {@code exec}. */
final class NumberGrader implements Grader {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final Rubric BUNDLED =
            YamlFile.read(Installation.current().rubric()).bind(Rubric.class);
    private static final List<Rubric.Item> ITEMS =
            List.of(YamlFile.read(Classroom.RESOURCES.resolve("item.yaml")).bind(Rubric.Item.class));

    final List<String> graded = new CopyOnWriteArrayList<>();
    int healthChecks;
    boolean healthy = true;
    String version = "first";
    double bonus;
    List<String> options = List.of();
    Consumer<String> beforeEach = name -> {};
    Gates gates = BUNDLED.gates();
    private Limits limits = BUNDLED.limits();

    @Override
    public Rubric rubric() {
        ObjectNode parts = MAPPER.valueToTree(BUNDLED);
        return MAPPER.convertValue(
                parts.putPOJO("gates", gates).putPOJO("limits", limits).putPOJO("items", ITEMS), Rubric.class);
    }

    void limitMegabytes(int most) {
        ObjectNode values = MAPPER.valueToTree(limits);
        limits = MAPPER.convertValue(values.put("archiveMegabytes", most).put("unpackedMegabytes", most), Limits.class);
    }

    @Override
    public String fingerprint() {
        return version;
    }

    @Override
    public void checkHealth() {
        healthChecks++;
        if (!healthy) {
            throw new GraderException("no compiler");
        }
    }

    @Override
    public Result grade(String source, String name, Consumer<String> progress) {
        graded.add(name);
        beforeEach.accept(name);
        SubmissionName parsed = SubmissionName.of(name, BUNDLED.gates().name());
        String text = text(source);
        Origin origin = new Origin(BUNDLED.title(), name, text, version, "1", "none", 0, options, List.of());
        if (!text.matches("[0-9.]+")) {
            return Result.failed(parsed.id(), 8, origin, new Failure(Failure.Cause.UNREADABLE, "is no number"));
        }
        double points = Double.parseDouble(text) + bonus;
        ProbeResult.Status status = points < 8 ? ProbeResult.Status.FAILED : ProbeResult.Status.PASSED;
        ProbeResult probe =
                new ProbeResult("exec.all", status, points, 8, "Asks.", "Seen.", null, null, null, null, null);
        List<ItemResult> items = List.of(new ItemResult("exec", "Exec", points, 8, List.of(probe)));
        List<GateResult> judged = List.of(
                parsed.gate(Files.isRegularFile(Path.of(source)) ? Submission.Kind.ZIP : Submission.Kind.FOLDER));
        return new Result(
                Result.FORMAT,
                parsed.id(),
                Result.Status.GRADED,
                null,
                points,
                Scores.score(judged, items),
                8,
                origin,
                judged,
                items,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null);
    }

    /** A file holds the number itself, and a tree holds it in its README. */
    private static String text(String source) {
        try (Scratch scratch = Scratch.create()) {
            if (Path.of(source).toFile().isFile()) {
                return TextFiles.read(Path.of(source)).strip();
            }
            Path tree = new Intake(BUNDLED.limits(), BUNDLED.calls())
                    .open(source, scratch.path())
                    .tree();
            return TextFiles.read(tree.resolve("README")).strip();
        } catch (InputException e) {
            return "unreadable";
        }
    }

    @Override
    public void close() {}
}
