package grade.benchmark;

import grade.build.BuiltSystem;
import grade.build.PlainMake;
import grade.course.download.Downloads;
import grade.course.download.Upload;
import grade.intake.Intake;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.pipeline.Settings.EmulatorKind;
import grade.pipeline.Stage;
import grade.result.Points;
import grade.result.Result;
import grade.result.ResultJson;
import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.Scratch;
import grade.support.TerminalText;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times single grades and a batch, and prints each figure as soon as it has it. */
public final class Benchmark {
    /** As the size of the batch: each submission of a folder once, or else 30 copies. */
    @Internal
    public static final int USUAL_BATCH = -1;

    private static final int USUAL_COPIES = 30;

    private final Plan plan;
    private final Pipeline pipeline;
    private final Limits limits;
    private final Path scratch;
    private final PrintWriter out;

    /**
     * What to time.
     *
     * @param batch how many distinct copies the batch has; 0 for no batch
     * @param command for the guest's shell
     */
    public record Plan(
            List<String> sources,
            Settings settings,
            int runs,
            int batch,
            int jobs,
            boolean onQemu,
            @Nullable String command) {}

    private record Subject(String name, Path tree, double makeSeconds, Timing grade, Path results) {
        double ratio() {
            return grade.seconds() / makeSeconds;
        }
    }

    private Benchmark(Plan plan, Pipeline pipeline, Path scratch, PrintWriter out) {
        this.plan = plan;
        this.pipeline = pipeline;
        this.scratch = scratch;
        this.out = out;
        limits = pipeline.rubric().limits();
    }

    public static void run(Plan plan, PrintWriter out) {
        try (Pipeline pipeline = Pipeline.open(plan.settings(), 1);
                Scratch scratch = Scratch.create()) {
            new Benchmark(plan, pipeline, scratch.path(), out).run();
        } catch (IOException e) {
            throw new GraderException("cannot use a temporary folder: " + e.getMessage(), e);
        }
    }

    private void run() throws IOException {
        // The reference and the probes are built once for an installation, not for each grade.
        pipeline.checkHealth();
        out.println(Runtime.getRuntime().availableProcessors() + " cores, Java "
                + Runtime.version().feature() + "; times are the host's, and the median of " + plan.runs()
                + " for make and one grade");
        List<Subject> subjects = new ArrayList<>();
        boolean anyClass = false;
        for (String source : plan.sources()) {
            Map<String, String> members = submissionsIn(source);
            anyClass |= !members.isEmpty();
            subjects.addAll(members.isEmpty() ? List.of(single(source)) : wholeClass(source, members));
        }
        int copies = plan.batch() != USUAL_BATCH ? plan.batch() : anyClass ? subjects.size() : USUAL_COPIES;
        if (copies > 0) {
            batch(subjects, copies);
        }
    }

    /** Their sources by name, found as a batch finds them. Empty unless this is a folder of several. */
    private Map<String, String> submissionsIn(String source) throws IOException {
        Map<String, String> members = new TreeMap<>();
        if (plan.settings().path().isEmpty()
                && new File(source).isDirectory()
                && !new File(source, "Makefile").exists()) {
            Downloads found = Downloads.find(List.of(source), pipeline.rubric(), List.of(), List.of());
            for (Upload upload : found.uploads()) {
                members.put(
                        members.containsKey(upload.name()) ? upload.label() : upload.name(),
                        Objects.requireNonNull(found.sources().get(upload.key()))
                                .fetch(newFolder()));
            }
        }
        return members.size() > 1 ? members : Map.of();
    }

    private List<Subject> wholeClass(String folder, Map<String, String> members) throws IOException {
        out.println("\n" + TerminalText.line(Intake.nameOf(folder)) + ", one grade of each in a new JVM");
        List<Subject> subjects = new ArrayList<>();
        for (Map.Entry<String, String> member : members.entrySet()) {
            String name = TerminalText.line(member.getKey());
            try {
                Subject timed = timed(name, member.getValue());
                row(
                        name,
                        timed.grade().seconds(),
                        String.format(
                                Locale.ROOT,
                                "%s (%.2f s); earned %s",
                                ratio(timed.ratio(), 1, "make"),
                                timed.makeSeconds(),
                                earned(timed.results())));
                subjects.add(timed);
            } catch (InputException e) {
                out.println("  " + name + " is left out: "
                        + TerminalText.line(String.valueOf(e.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("")));
            }
        }
        if (subjects.isEmpty()) {
            throw new InputException("no submission in " + folder + " can be timed");
        }
        Subject worst = Collections.max(subjects, Comparator.comparingDouble(Subject::ratio));
        note(
                "median",
                ratio(median(subjects, Subject::ratio).ratio(), 1, "make").strip());
        note("worst", ratio(worst.ratio(), 1, "make").strip() + ", " + worst.name());
        return subjects;
    }

    private Subject timed(String name, String source) throws IOException {
        Path tree = new Intake(limits)
                .open(source, plan.settings().path(), newFolder())
                .tree();
        List<Double> makes = new ArrayList<>();
        List<Timing> grades = new ArrayList<>();
        Path results = newFolder();
        // In turns, so that a change in the machine's load falls on both.
        for (int run = 0; run < plan.runs(); run++) {
            makes.add(PlainMake.seconds(tree, plan.settings().sandbox(), limits));
            grades.add(gradeCopy(tree, plan.settings(), results));
        }
        return new Subject(name, tree, median(makes, Double::doubleValue), median(grades, Timing::seconds), results);
    }

    private Subject single(String source) throws IOException {
        String name = TerminalText.line(Intake.nameOf(source));
        out.println("\n" + name);
        Subject subject = timed(name, source);
        Path tree = subject.tree();
        double make = subject.makeSeconds();
        Timing grade = subject.grade();
        row("plain make", make, "");
        row("one grade, new JVM", grade.seconds(), ratio(grade.seconds(), make, "make"));
        row("  start-up", grade.startUp(), "");
        row("  intake", grade.in(Stage.INTAKE), "");
        row("  build", grade.in(Stage.BUILD), "");
        row("  probes", grade.in(Stage.PROBE) + grade.in(Stage.SECOND_PROBE), "");
        row("  score and report", grade.in(Stage.SCORE), "");
        outcome(grade, subject.results());
        watch(source);
        if (plan.onQemu()) {
            Path onQemu = newFolder();
            double probes = gradeCopy(tree, qemu(), onQemu).in(Stage.PROBE);
            row("probes on qemu", probes, ratio(probes, grade.in(Stage.PROBE), "the probes above"));
            note("earned", earned(onQemu));
        }
        if (plan.command() != null) {
            guestCommand(pipeline.build(tree.toString()), plan.command());
        }
        return subject;
    }

    private void watch(String source) throws IOException {
        Path tree = new Intake(limits)
                .open(source, plan.settings().path(), newFolder())
                .tree();
        Path file = WatchTimer.fileToSave(tree).orElse(null);
        if (file == null) {
            return;
        }
        List<Double> makes = new ArrayList<>();
        List<Double> saves = new ArrayList<>();
        Path results = newFolder();
        try (WatchTimer watch = new WatchTimer(tree, file, plan.settings(), results)) {
            watch.awaitScore();
            for (int run = 0; run < plan.runs(); run++) {
                makes.add(PlainMake.seconds(tree, plan.settings().sandbox(), limits));
                saves.add(watch.secondsForSave());
            }
        }
        double make = median(makes, Double::doubleValue);
        double save = median(saves, Double::doubleValue);
        row("a save, with --watch", save, ratio(save, make, "make"));
        row("  the first save", saves.get(0), ratio(saves.get(0), make, "make"));
        note("earned", earned(results));
    }

    private Timing gradeCopy(Path tree, Settings settings, Path results) throws IOException {
        Path zip = newFolder().resolve("copy.zip");
        Copies.zip(tree, UUID.randomUUID().toString(), zip);
        return Launcher.time(settings, zip.toString(), "--out=" + results);
    }

    private void guestCommand(BuiltSystem system, String command) {
        GuestCommand ours = GuestCommand.time(pipeline.emulator(), system, command, limits.hostSeconds());
        row("command on " + pipeline.emulator().name(), ours.seconds(), "");
        note("its last line", ours.lastLine());
        if (plan.onQemu()) {
            try (Pipeline other = Pipeline.open(qemu(), 1)) {
                GuestCommand theirs = GuestCommand.time(other.emulator(), system, command, limits.hostSeconds());
                row("command on qemu", theirs.seconds(), ratio(theirs.seconds(), ours.seconds(), "the command above"));
                note("its last line", theirs.lastLine());
            }
        }
    }

    private void batch(List<Subject> subjects, int copies) throws IOException {
        out.println("\nA batch of " + copies + " distinct copies, " + plan.jobs() + " at once");
        Path zips = newFolder();
        double makes = 0;
        for (int i = 0; i < copies; i++) {
            Subject subject = subjects.get(i % subjects.size());
            Copies.zip(subject.tree(), UUID.randomUUID().toString(), zips.resolve("copy" + i + ".zip"));
            makes += subject.makeSeconds();
        }
        Path results = newFolder();
        String[] call = {"batch", zips.toString(), "--jobs=" + plan.jobs(), "--out=" + results};
        Timing first = Launcher.time(plan.settings(), call);
        row("all", first.seconds(), "");
        row("each", first.seconds() / copies, ratio(first.seconds(), makes, "make"));
        outcome(first, results);
        row("again, unchanged", Launcher.time(plan.settings(), call).seconds(), "");
    }

    private void outcome(Timing run, Path results) throws IOException {
        note("peak memory", run.memory().text());
        note("earned", earned(results));
    }

    /** A time means little unless the work was done, so each is shown with its points. */
    private static String earned(Path results) throws IOException {
        try (Stream<Path> folders = Files.list(results)) {
            return folders
                    .map(folder -> folder.resolve("result.json"))
                    .filter(Files::exists)
                    .map(ResultJson::read)
                    .map(Result::earned)
                    .collect(Collectors.groupingBy(
                            points -> points == null ? "no score" : Points.text(points), Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(same -> same.getKey() + (same.getValue() > 1 ? " (" + same.getValue() + " times)" : ""))
                    .sorted()
                    .collect(Collectors.joining(", "));
        }
    }

    private Settings qemu() {
        return plan.settings().on(EmulatorKind.QEMU);
    }

    private Path newFolder() throws IOException {
        return Files.createTempDirectory(scratch, "part");
    }

    /** Of an even number, the greater of the middle two. */
    private static <T> T median(List<T> runs, ToDoubleFunction<T> seconds) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(seconds))
                .toList()
                .get(runs.size() / 2);
    }

    private static String ratio(double seconds, double baseline, String of) {
        return String.format(Locale.ROOT, "   %.2f x %s", seconds / baseline, of);
    }

    private void row(String what, double seconds, String ratio) {
        out.println(String.format(Locale.ROOT, "  %-22s%8.2f s%s", what, seconds, ratio));
    }

    private void note(String what, String text) {
        out.println(String.format(Locale.ROOT, "    %-20s%s", what, TerminalText.line(text)));
    }
}
