package grade.probe;

import grade.build.BuiltSystem;
import grade.guest.Bench;
import grade.guest.Boot;
import grade.guest.Booter;
import grade.guest.Guest;
import grade.guest.Syscalls;
import grade.guest.SystemFiles;
import grade.guest.image.DiskFile;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One built system under examination: booted once, and copied for each run. Safe to share between threads. */
public final class Subject implements AutoCloseable {
    private final SystemFiles files;
    private final Bench bench;
    private final ProbePrograms programs;
    private final List<DiskFile> judgesFiles;
    private final Map<Set<String>, Boot> boots = new HashMap<>();
    private final List<Boot> extraBoots = new ArrayList<>();
    private final Map<Trial, Attempt> attempts = new ConcurrentHashMap<>();
    private volatile Syscalls syscalls;
    private volatile Naming naming = Naming.NEUTRAL;

    private record Trial(ProbeProgram program, String variant, List<Integer> numbers, Naming naming) {}

    Subject(BuiltSystem system, Bench bench, ProbePrograms programs, List<DiskFile> judgesFiles) {
        files = new SystemFiles(system);
        this.bench = bench;
        this.programs = programs;
        this.judgesFiles = judgesFiles;
        syscalls = Syscalls.standard(files.stubs());
    }

    public SystemFiles files() {
        return files;
    }

    public Syscalls syscalls() {
        return syscalls;
    }

    public long seed() {
        return bench.seed();
    }

    void use(Syscalls found) {
        syscalls = found;
    }

    void use(Naming found) {
        naming = found;
    }

    /** The system as it was built, with room for a probe and the judges' files. */
    public Boot boot() {
        return bootFor(Naming.NEUTRAL);
    }

    /** The system booted anew, with another's programs in place of its own. */
    public Boot bootWithOnly(List<DiskFile> visitors) {
        Stream<DiskFile> emptied =
                files.ownPrograms().stream().map(name -> DiskFile.regular(Naming.pathOf(name), new byte[0]));
        return bootWith(Stream.concat(emptied, visitors.stream()).toList());
    }

    /** The system booted anew, with these files added or replaced. */
    public synchronized Boot bootWith(List<DiskFile> added) {
        Boot boot = new Booter(files, bench)
                .boot(Stream.concat(judgesFiles.stream(), added.stream()).toList());
        extraBoots.add(boot);
        return boot;
    }

    private synchronized Boot bootFor(Naming names) {
        return boots.computeIfAbsent(
                new TreeSet<>(List.of(names.parent(), names.child())),
                slots -> bootWith(slots.stream().map(programs::slot).toList()));
    }

    /** What any probe has to say of a system that does not boot. */
    public Verdict verdictOn(Boot.Failed failed) {
        List<Clues.Trace> traces = List.of(new Clues.Trace("Where the kernel stopped", files.kernel(), failed.stack()));
        return Verdict.fail(
                "The system does not boot: the kernel " + failed.cause() + ".",
                new Clues(failed.console(), List.of(), traces, null));
    }

    /** Whether probes were run, and not one reached its first check. */
    boolean startsNoProbe() {
        return !attempts.isEmpty() && attempts.values().stream().allMatch(attempt -> attempt.reach() == 0);
    }

    Attempt run(Probe probe) {
        return run(probe, syscalls, Boolean.TRUE.equals(probe.neutralNames()) ? Naming.NEUTRAL : naming);
    }

    /** The first variant that passes or fails for good; otherwise the one that got furthest. */
    Attempt run(Probe probe, Syscalls calls, Naming names) {
        Attempt best = null;
        for (String variant : probe.tries().isEmpty() ? List.of("") : probe.tries()) {
            Trial trial = new Trial(programs.of(probe), variant, calls.numbers(), names);
            Attempt attempt = attempts.get(trial);
            if (attempt == null) {
                attempt = run(trial, calls);
                attempts.put(trial, attempt);
            }
            if (attempt.verdict().passed() || attempt.decisive()) {
                return attempt;
            }
            best = best == null || attempt.reach() > best.reach() ? attempt : best;
        }
        return Objects.requireNonNull(best);
    }

    private Attempt run(Trial trial, Syscalls calls) {
        Naming names = trial.naming();
        Boot boot = bootFor(names);
        if (!(boot instanceof Boot.Ready ready)) {
            return new Attempt(verdictOn((Boot.Failed) boot), List.of(), 0, true);
        }
        byte[] code = trial.program().configured(bench.seed(), calls, trial.variant(), names);
        List<DiskFile> copies = Stream.of(names.parent(), names.child())
                .distinct()
                .map(name -> DiskFile.regular(Naming.pathOf(name), code))
                .toList();
        try (Guest guest = ready.resume(copies, calls)) {
            return new ProbeRun(guest, trial.program(), files.kernel())
                    .run(names.parent(), bench.limits().probeSeconds());
        }
    }

    /** The student's program that goes by a name of the rubric's, in any letter case. */
    public Optional<String> program(Rubric.ProgramName wanted) {
        return Stream.concat(Stream.of(wanted.name()), wanted.aliases().stream())
                .flatMap(name -> files.ownPrograms().stream().filter(name::equalsIgnoreCase))
                .findFirst();
    }

    @Override
    public synchronized void close() {
        extraBoots.forEach(Boot::close);
    }
}
