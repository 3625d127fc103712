package grade.homework;

import grade.guest.Boot;
import grade.probe.Judges;
import grade.probe.Subject;
import grade.probe.Verdict;
import grade.result.Note;
import grade.result.Points;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges the item {@code programs}, and uses the reference kernel to tell broken programs from a broken kernel. */
final class ProgramsPanel implements Judges.Panel {
    /** What cannot be seen on a kernel that breaks when a process ends. */
    private static final Set<Aspect> ENDINGS = EnumSet.of(Aspect.WAITS, Aspect.END, Aspect.END_PAUSED, Aspect.FAREWELL);

    private final Rubric rubric;
    private final Subject submission;
    private final Programs own;
    private final Programs visiting;
    private final Programs model;
    private final List<Note> advice = new ArrayList<>();
    private final List<Note> review = new ArrayList<>();

    /** A study that is made when it is first asked about, and remembers its verdicts. */
    private static final class Programs {
        private final Supplier<Optional<Stage>> staging;
        private final Map<Aspect, Verdict> verdicts = new TreeMap<>();
        private @Nullable Verdict obstacle;
        private @Nullable Study study;

        Programs(Supplier<Optional<Stage>> staging) {
            this.staging = staging;
        }

        Verdict on(Aspect aspect) {
            if (study == null && obstacle == null) {
                Stage stage = staging.get().orElse(null);
                if (stage == null) {
                    obstacle = Verdict.fail(
                            "There is no program dalle in /bin. Is it listed under UPROGS in the Makefile?", null);
                } else if (stage.boot() instanceof Boot.Ready system) {
                    study = new Study(stage, system);
                } else {
                    obstacle = stage.host().verdictOn((Boot.Failed) stage.boot());
                }
            }
            return study == null ? Objects.requireNonNull(obstacle) : verdicts.computeIfAbsent(aspect, study::on);
        }
    }

    ProgramsPanel(Rubric rubric, Subject submission, Supplier<Subject> reference) {
        this.rubric = rubric;
        this.submission = submission;
        own = new Programs(() -> Stage.own(rubric, submission));
        visiting = new Programs(() -> Stage.visiting(rubric, submission, reference));
        model = new Programs(() -> Stage.own(rubric, reference.get()));
    }

    @Override
    public Verdict judge(String name, Predicate<String> faulted) {
        Aspect aspect = Aspect.of(name);
        if (aspect == Aspect.WORKS) {
            takeNotes(faulted);
        }
        Verdict verdict = own.on(aspect);
        if (verdict.passed()) {
            return verdict;
        }
        boolean credited = own.on(Aspect.WORKS).passed()
                ? ENDINGS.contains(aspect) && faulted.test("exit")
                : Boolean.TRUE.equals(rubric.creditOnReference());
        return credited && visiting.on(aspect).passed()
                ? Verdict.pass("The kernel is at fault here, and is charged elsewhere. On the reference kernel: "
                        + visiting.on(aspect).observed())
                : verdict;
    }

    private void takeNotes(Predicate<String> faulted) {
        boolean works = own.on(Aspect.WORKS).passed();
        Study study = own.study;
        if (works && faulted.test("exec.mapped")) {
            review.add(Note.of(
                    "conflict",
                    "The student's programs share memory, but the probes of exec see no mapping."
                            + " Look at what exec needs of a program before it maps."));
        } else if (works && Stream.of("get_data.finds", "exec.both_ways").anyMatch(faulted)) {
            review.add(Note.of(
                    "conflict",
                    "The student's programs share memory, but the probes cannot use it through share_data and get_data."
                            + " Look at whether the calls take other arguments or give other results than the homework's,"
                            + " which would be one mistake charged several times."));
        }
        if (!works
                && !submission
                        .files()
                        .callersOf(submission.syscalls().numberOf(Stage.SHARE_CALL))
                        .isEmpty()) {
            visit(faulted);
        }
        if (study != null && (works || !visiting.on(Aspect.WORKS).passed())) {
            study.doubts().forEach(doubt -> review.add(Note.of("programs", doubt + " Try them with grade shell.")));
        }
        if (study != null && works && !study.launch().folder().equals("/")) {
            advice.add(Note.of(
                    "programs_folder",
                    "The programs work only after cd " + study.launch().folder()
                            + ". With absolute paths they would work from anywhere."));
        }
    }

    private void visit(Predicate<String> faulted) {
        Verdict there = visiting.on(Aspect.WORKS);
        if (visiting.study == null) {
            return;
        }
        if (!there.passed()) {
            advice.add(new Note(
                    "programs_on_reference",
                    "The programs do not work on the reference kernel either, so look at them first.",
                    there.observed()));
            return;
        }
        List<Probe> probes =
                rubric.probes().stream().filter(probe -> probe.judge() != null).toList();
        Map<Boolean, List<Probe>> byOutcome = probes.stream()
                .collect(Collectors.partitioningBy(probe ->
                        visiting.on(Aspect.of(String.valueOf(probe.judge()))).passed()));
        List<Probe> failing = byOutcome.getOrDefault(false, List.of());
        double max = probes.stream().mapToDouble(Probe::points).sum();
        advice.add(new Note(
                "programs_on_reference",
                "The programs work on the reference kernel, so the fault is in the kernel. There they would have earned "
                        + Points.text(max
                                - failing.stream().mapToDouble(Probe::points).sum()) + " of " + Points.text(max) + ".",
                failing.isEmpty()
                        ? null
                        : failing.stream().map(Probe::id).collect(Collectors.joining(", ", "They would fail ", "."))));
        if (Stream.of("share_data.records", "get_data", "fork", "exec", "exit").noneMatch(faulted)) {
            review.add(Note.of(
                    "conflict",
                    "The programs work on the reference kernel but not on the student's,"
                            + " which passes the kernel probes. Try them with grade shell."));
        }
    }

    @Override
    public Verdict judgeReference(String name) {
        return model.on(Aspect.of(name));
    }

    @Override
    public List<Note> advice() {
        return advice;
    }

    @Override
    public List<Note> review() {
        return review;
    }
}
