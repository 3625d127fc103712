package grade.pipeline;

import grade.build.Build;
import grade.build.Builder;
import grade.build.BuiltSystem;
import grade.build.Sandbox;
import grade.guest.embedded.EmbeddedEmulator;
import grade.guest.machine.Emulator;
import grade.guest.qemu.QemuEmulator;
import grade.intake.Submission;
import grade.result.Result;
import grade.rubric.HomeworkFolder;
import grade.rubric.Limits;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.DebugLog;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import grade.support.Lazy;
import grade.support.Scratch;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The grader. Opening it reads the rubric and no more. */
public final class Pipeline implements Grader {
    private final SubmissionGrading.Run run;
    private final Lazy<String> fingerprint = new Lazy<>(this::takeFingerprint);

    Pipeline(
            Settings settings,
            int parallelSubmissions,
            BiFunction<Sandbox, Limits, Builder> builders,
            Emulators emulators) {
        Installation installation = Installation.current();
        HomeworkFolder homework = HomeworkFolder.chosen(settings.homework(), settings.rubric(), installation);
        RubricFile rubric = LimitOverrides.apply(RubricFile.load(homework), settings.limits());
        DebugLog.step(Pipeline.class, () -> homework + ", with the digest " + rubric.digest());
        settings.only().forEach(id -> requireProbe(rubric.rubric(), id));
        GradingTools tools = new GradingTools(settings, homework, rubric, installation, parallelSubmissions, builders);
        run = new SubmissionGrading.Run(settings, rubric, tools, emulators, installation);
    }

    private Pipeline(SubmissionGrading.Run run) {
        this.run = run;
    }

    /** The same grader, as if it had been given this seed. Closing either closes both. */
    @Internal
    public Pipeline withSeed(long seed) {
        return new Pipeline(new SubmissionGrading.Run(
                run.settings().withSeed(seed), run.rubric(), run.tools(), run.emulators(), run.installation()));
    }

    /**
     * Throws {@link InputException} for a mistake in the settings or the rubric.
     *
     * @param parallelSubmissions how many are graded at once, and so share the cores
     */
    public static Pipeline open(Settings settings, int parallelSubmissions) {
        return open(settings, parallelSubmissions, Builder::new);
    }

    /** As {@link #open(Settings, int)}, with the caller's builder for submissions. */
    public static Pipeline open(
            Settings settings, int parallelSubmissions, BiFunction<Sandbox, Limits, Builder> builders) {
        return new Pipeline(settings, parallelSubmissions, builders, emulators(settings));
    }

    private static Emulators emulators(Settings settings) {
        Emulator embedded = new EmbeddedEmulator();
        Emulator qemu = QemuEmulator.installed() ? new QemuEmulator() : null;
        boolean onQemu = settings.emulator() == Settings.EmulatorKind.QEMU;
        if (!onQemu && !settings.crossCheck()) {
            return new Emulators(embedded, qemu, null);
        }
        if (qemu == null) {
            throw new GraderException((onQemu ? "--emulator qemu" : "--cross-check")
                    + " needs qemu-system-i386, which is not installed; Debian has it in qemu-system-x86");
        }
        return onQemu
                ? new Emulators(qemu, null, settings.crossCheck() ? embedded : null)
                : new Emulators(embedded, qemu, qemu);
    }

    private static void requireProbe(Rubric rubric, String id) {
        if (rubric.probe(id).isEmpty()) {
            throw new InputException("the rubric has no probe '" + id + "'; its probes are "
                    + rubric.probes().stream().map(Probe::id).collect(Collectors.joining(", ")));
        }
    }

    @Override
    public Rubric rubric() {
        return run.rubric().rubric();
    }

    @Override
    public String fingerprint() {
        return fingerprint.get();
    }

    private String takeFingerprint() {
        Settings settings = run.settings();
        return new Digest()
                .add(Version.codeDigest())
                .add(run.rubric().digest())
                .add(run.tools().sandbox.toolchain().fingerprint())
                .add(run.tools().referenceSources.get().map(Submission::digest).orElse(""))
                .add(run.tools().starter.get().map(Submission::digest).orElse(""))
                .add(ReplayCommand.command("", settings))
                .add(List.of(settings.sandboxed(), settings.crossCheck(), settings.only())
                        .toString())
                .hex();
    }

    @Override
    public void checkHealth() {
        healthChecks().forEach(HealthCheck::require);
    }

    /** What {@link #checkHealth} does, step by step. */
    public List<HealthCheck> healthChecks() {
        return new HealthChecks(run.settings(), rubric(), run.tools(), emulator()).checks();
    }

    @Override
    public Result grade(String source, String name, Consumer<String> progress) {
        return new SubmissionGrading(run, source, name, progress).result();
    }

    /** The emulator that the settings chose. */
    public Emulator emulator() {
        return run.emulators().chosen();
    }

    /** Only builds. Throws {@link InputException} if the submission is unreadable or does not build. */
    public BuiltSystem build(String source) {
        GradingTools tools = run.tools();
        try (Scratch scratch = Scratch.create()) {
            Build build =
                    tools.builder.build(tools.intake.open(source, run.settings().path(), scratch.path()), tools.cores);
            return tools.withCpus(GradingTools.systemOf(build, why -> new InputException("it does not build: " + why)));
        }
    }

    @Override
    public void close() {
        run.tools().close();
    }
}
