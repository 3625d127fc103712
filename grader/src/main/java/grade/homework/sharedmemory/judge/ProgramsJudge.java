package grade.homework.sharedmemory.judge;

import grade.guest.Boot;
import grade.homework.sharedmemory.driver.InstalledPrograms;
import grade.probe.Judges;
import grade.probe.NoReferenceException;
import grade.probe.Subject;
import grade.probe.Verdict;
import grade.result.Note;
import grade.result.Points;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.Internal;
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
@Internal
public final class ProgramsJudge implements Judges.Panel {
    /** What cannot be seen on a kernel that breaks when a process ends. */
    private static final Set<ProgramsCheck> ENDINGS =
            EnumSet.of(ProgramsCheck.WAITS, ProgramsCheck.END, ProgramsCheck.END_PAUSED, ProgramsCheck.FAREWELL);

    private static final List<String> KERNEL_ITEMS = List.of("share_data", "get_data", "fork", "exec", "exit");

    /** The topics of the kernel probes whose faults can keep right programs from working, the likeliest first. */
    private static final List<String> FATAL_TOPICS = List.of(
            "inheritance",
            "mapping",
            "lookup",
            "both_ways",
            "offset",
            "siblings",
            "several",
            "ten",
            "all_ten",
            "pages",
            "success_code",
            "long_names",
            "freeing");

    private final Rubric rubric;
    private final Subject submission;
    private final Programs own;
    private final Programs visiting;
    private final Programs model;
    private final List<Note> advice = new ArrayList<>();
    private final List<Note> review = new ArrayList<>();

    /** A study that is made when it is first asked about, and remembers its verdicts. */
    private static final class Programs {
        private final Supplier<Optional<InstalledPrograms>> staging;
        private final Map<ProgramsCheck, Verdict> verdicts = new TreeMap<>();
        private @Nullable Verdict obstacle;
        private @Nullable ProgramsEvaluator study;

        Programs(Supplier<Optional<InstalledPrograms>> staging) {
            this.staging = staging;
        }

        Verdict on(ProgramsCheck aspect) {
            if (study == null && obstacle == null) {
                InstalledPrograms stage = staging.get().orElse(null);
                if (stage == null) {
                    obstacle = Verdict.fail(
                            "There is no program dalle in /bin. Is it listed under UPROGS in the Makefile?", null);
                } else if (stage.boot() instanceof Boot.Ready system) {
                    study = new ProgramsEvaluator(stage, system);
                } else {
                    obstacle = stage.host().verdictOn((Boot.Failed) stage.boot());
                }
            }
            return study == null ? Objects.requireNonNull(obstacle) : verdicts.computeIfAbsent(aspect, study::on);
        }
    }

    public ProgramsJudge(Rubric rubric, Subject submission, Supplier<Subject> reference) {
        this.rubric = rubric;
        this.submission = submission;
        own = new Programs(() -> InstalledPrograms.own(submission));
        visiting = new Programs(() -> InstalledPrograms.visiting(submission, reference));
        model = new Programs(() -> InstalledPrograms.own(reference.get()));
    }

    @Override
    public Verdict judge(String name, Predicate<String> faulted) {
        ProgramsCheck aspect = ProgramsCheck.of(name);
        if (aspect == ProgramsCheck.WORKS) {
            try {
                takeNotes(faulted);
            } catch (NoReferenceException e) {
                advice.add(Note.of(
                        "programs_on_reference",
                        "Your teacher's report will also say whether the programs work on the reference kernel."));
            }
        }
        Verdict verdict = own.on(aspect);
        if (verdict.passed()) {
            return verdict;
        }
        boolean works = own.on(ProgramsCheck.WORKS).passed();
        boolean kernelFaulted = KERNEL_ITEMS.stream().anyMatch(faulted);
        boolean creditedAnyway = !works && Boolean.TRUE.equals(rubric.creditOnReference());
        if (!(kernelFaulted || creditedAnyway) || !usesTheCalls()) {
            return verdict.about(aspect.topics());
        }
        Verdict there;
        try {
            there = visiting.on(aspect);
        } catch (NoReferenceException e) {
            return works
                            && ENDINGS.contains(aspect)
                            && faulted.test("exit")
                            && verdict.topics().contains("programs crash")
                    ? Verdict.pass(
                            "A kernel that breaks when a process ends hides this. Your teacher's grader judges it on the reference kernel.")
                    : verdict.about(aspect.topics());
        }
        if (!there.passed()) {
            boolean told = works
                    || verdict.topics().contains("starting")
                    || there.observed().equals(verdict.observed());
            // What the kernel added to the failure is charged already, so the programs' own fault is shown.
            return (told ? verdict : there.saying("Even on the reference kernel: " + there.observed()))
                    .about(aspect.topics());
        }
        if (creditedAnyway || (works && ENDINGS.contains(aspect) && faulted.test("exit"))) {
            return Verdict.pass("The kernel is at fault here, and is charged elsewhere. On the reference kernel: "
                    + there.observed());
        }
        return verdict.about(verdict.topics().stream()
                        .map(topic -> topic.replaceFirst("^kernel ", ""))
                        .toList())
                .about(FATAL_TOPICS)
                .blamedOn(Verdict.Blame.KERNEL);
    }

    private boolean usesTheCalls() {
        return !submission
                .files()
                .callersOf(submission.syscalls().numberOf(InstalledPrograms.SHARE_CALL))
                .isEmpty();
    }

    private void takeNotes(Predicate<String> faulted) {
        boolean works = own.on(ProgramsCheck.WORKS).passed();
        ProgramsEvaluator study = own.study;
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
        if (!works && usesTheCalls()) {
            visit(faulted);
        }
        if (study != null && (works || !visiting.on(ProgramsCheck.WORKS).passed())) {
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
        Verdict there = visiting.on(ProgramsCheck.WORKS);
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
                .collect(Collectors.partitioningBy(probe -> visiting.on(ProgramsCheck.of(String.valueOf(probe.judge())))
                        .passed()));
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
        if (KERNEL_ITEMS.stream().noneMatch(faulted)) {
            review.add(Note.of(
                    "conflict",
                    "The programs work on the reference kernel but not on the student's,"
                            + " which passes the kernel probes. Try them with grade shell."));
        }
    }

    @Override
    public Verdict judgeReference(String name) {
        return model.on(ProgramsCheck.of(name));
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
