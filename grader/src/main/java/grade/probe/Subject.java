package grade.probe;

import grade.build.BuiltSystem;
import grade.guest.Bench;
import grade.guest.Boot;
import grade.guest.Booter;
import grade.guest.Guest;
import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.guest.Unobservable;
import grade.guest.image.DiskFile;
import grade.probe.program.ProbeProgram;
import grade.probe.program.ProbePrograms;
import grade.probe.program.ProgramLaunch;
import grade.probe.program.SubmissionProfile;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.GraderException;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One built system under examination: booted once, and copied for each run. Safe to share between threads. */
public final class Subject implements AutoCloseable {
    /** The topic of every failure on a system where no program of ours starts. */
    static final String STARTING = "starting";

    private final SystemFiles files;
    private final Rubric rubric;
    private final Bench bench;
    private final ProbePrograms programs;
    private final List<DiskFile> judgesFiles;
    private final Map<Set<String>, Boot> boots = new HashMap<>();
    private final List<Boot> extraBoots = new ArrayList<>();
    private final Map<Trial, ProbeAttempt> attempts = new ConcurrentHashMap<>();
    private final Map<Start, ProbeAttempt> failedStarts = new ConcurrentHashMap<>();
    private volatile SubmissionProfile profile;

    /** The added calls that have hung. Later runs do not wait long for them. */
    private volatile Set<String> hangingCalls = Set.of();

    private volatile boolean learning;

    private record Trial(ProbeProgram program, String variant, SubmissionProfile profile) {}

    /** All that decides whether a probe reaches its first check, before which it reads no variant. */
    private record Start(ProbeProgram program, ProgramLaunch launch) {}

    Subject(BuiltSystem system, Bench bench, Rubric rubric, ProbePrograms programs, List<DiskFile> judgesFiles) {
        files = new SystemFiles(system);
        this.bench = bench;
        this.rubric = rubric;
        this.programs = programs.linkedFor(files);
        this.judgesFiles = judgesFiles;
        profile = SubmissionProfile.neutral(files);
    }

    public SystemFiles files() {
        return files;
    }

    public Syscalls syscalls() {
        return profile.syscalls();
    }

    public long seed() {
        return bench.seed();
    }

    SubmissionProfile profile() {
        return profile;
    }

    void use(SubmissionProfile learned) {
        profile = learned;
    }

    /** Only these runs, which come one after another, may teach that a call hangs: no result may depend on timing. */
    void learnFrom(Runnable trials) {
        learning = true;
        try {
            trials.run();
        } finally {
            learning = false;
        }
    }

    /** The system as it was built, with room for a probe and the judges' files. */
    public Boot boot() {
        return bootFor(ProgramLaunch.neutral(files));
    }

    /** The system booted anew, with another's programs in place of its own. */
    public Boot bootWithOnly(List<DiskFile> visitors) {
        Stream<DiskFile> emptied =
                files.ownPrograms().stream().map(name -> DiskFile.regular(files.pathOf(name), new byte[0]));
        return bootWith(Stream.concat(emptied, visitors.stream()).toList());
    }

    /** The system booted anew, with these files added or replaced. */
    public synchronized Boot bootWith(List<DiskFile> added) {
        Boot boot = new Booter(files, bench)
                .boot(Stream.concat(judgesFiles.stream(), added.stream()).toList());
        extraBoots.add(boot);
        return boot;
    }

    private synchronized Boot bootFor(ProgramLaunch launch) {
        return boots.computeIfAbsent(
                launch.programs(),
                names -> bootWith(
                        names.stream().map(files::pathOf).map(programs::slot).toList()));
    }

    /** A copy of one of this subject's boots, with these files rewritten. */
    @Internal
    public Guest resume(Boot.Ready boot, List<DiskFile> contents) {
        return resume(boot, contents, syscalls());
    }

    private Guest resume(Boot.Ready boot, List<DiskFile> contents, Syscalls calls) {
        Guest guest = boot.resume(contents, calls);
        guest.suspectHangIn(hangingCalls);
        return guest;
    }

    /** What any probe has to say of a system that does not boot. */
    public Verdict verdictOn(Boot.Failed failed) {
        List<Clues.Trace> traces = List.of(new Clues.Trace("Where the kernel stopped", files.kernel(), failed.stack()));
        return Verdict.fail(
                        "The system does not boot: the kernel " + failed.cause() + ".",
                        new Clues(failed.console(), List.of(), traces, null))
                .about(List.of(STARTING));
    }

    /** Whether probes were run, and not one reached its first check. */
    boolean startsNoProbe() {
        return !attempts.isEmpty() && attempts.values().stream().allMatch(attempt -> attempt.reach() == 0);
    }

    ProbeAttempt run(Probe probe) {
        return run(probe, profile);
    }

    ProbeAttempt run(Probe probe, SubmissionProfile way) {
        return run(probe, way, List.of());
    }

    /** The first variant that passes or fails for good; otherwise the one that got furthest. */
    private ProbeAttempt run(Probe probe, SubmissionProfile way, List<Probe> asking) {
        if (asking.contains(probe)) {
            throw new GraderException("the probe " + probe.id() + " asks, through passes(), for its own result");
        }
        List<Probe> chain = Stream.concat(asking.stream(), Stream.of(probe)).toList();
        ProbeAttempt best = null;
        for (String variant : probe.tries().isEmpty() ? List.of("") : probe.tries()) {
            Trial trial = new Trial(programs.of(probe), variant, way);
            Start start = new Start(trial.program(), way.launch());
            ProbeAttempt attempt = failedStarts.getOrDefault(start, attempts.get(trial));
            if (attempt == null) {
                attempt = run(trial, id -> passes(id, way, chain));
                if (learning && learnsOfHang(attempt)) {
                    // The short run shows the same, and is quicker to replay.
                    attempt = run(trial, id -> passes(id, way, chain));
                }
                attempts.put(trial, attempt);
                if (attempt.reach() == 0) {
                    failedStarts.put(start, attempt);
                }
            }
            if (attempt.verdict().passed() || attempt.decisive()) {
                return attempt;
            }
            best = best == null || attempt.reach() > best.reach() ? attempt : best;
        }
        return Objects.requireNonNull(best);
    }

    private boolean learnsOfHang(ProbeAttempt attempt) {
        Set<String> known = new HashSet<>(hangingCalls);
        rubric.calls().stream()
                .map(Rubric.NewCall::name)
                .filter(call -> attempt.verdict().topics().contains(Diary.HANG_IN + call))
                .forEach(known::add);
        boolean news = known.size() > hangingCalls.size();
        hangingCalls = Set.copyOf(known);
        return news;
    }

    /** Whether a probe passes with all that it requires. One that the rubric lacks, or that cannot be judged, does. */
    boolean passes(String id, SubmissionProfile way, List<Probe> asking) {
        try {
            return rubric.withPrerequisites(List.of(id)).stream()
                    .allMatch(probe -> probe.program() == null
                            || run(probe, way, asking).verdict().passed());
        } catch (Unobservable e) {
            return true;
        }
    }

    private ProbeAttempt run(Trial trial, Predicate<String> passes) {
        ProgramLaunch launch = trial.profile().launch();
        Boot boot = bootFor(launch);
        if (!(boot instanceof Boot.Ready ready)) {
            return new ProbeAttempt(verdictOn((Boot.Failed) boot), List.of(), 0, true);
        }
        byte[] code = trial.program().configured(bench.seed(), trial.profile(), trial.variant());
        List<DiskFile> copies = launch.programs().stream()
                .map(name -> DiskFile.regular(files.pathOf(name), code))
                .toList();
        try (Guest guest = resume(ready, copies, trial.profile().syscalls())) {
            return new ProbeRun(guest, trial.program(), files.kernel(), passes)
                    .run(launch, bench.limits().probeSeconds());
        }
    }

    /** The student's program that goes by a name of the rubric's, in any letter case. */
    public Optional<String> program(Rubric.ProgramName wanted) {
        return Stream.concat(Stream.of(wanted.name()), wanted.aliases().stream())
                .flatMap(name -> files.ownPrograms().stream().filter(name::equalsIgnoreCase))
                .findFirst();
    }

    /** The rubric's first program by its name, or else the student's programs that make its first call and start others. */
    @Internal
    public List<String> mainPrograms() {
        return rubric.programs().stream()
                .findFirst()
                .flatMap(this::program)
                .map(List::of)
                .orElseGet(() -> rubric.calls().stream()
                        .limit(1)
                        .flatMap(call -> files.callersOf(syscalls().numberOf(call.name())).stream())
                        .filter(files.callersOf(syscalls().numberOf("exec"))::contains)
                        .toList());
    }

    @Override
    public synchronized void close() {
        extraBoots.forEach(Boot::close);
    }
}
