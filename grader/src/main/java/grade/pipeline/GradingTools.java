package grade.pipeline;

import grade.build.Build;
import grade.build.Builder;
import grade.build.BuiltSystem;
import grade.build.Sandbox;
import grade.build.SandboxedTools;
import grade.homework.Homework;
import grade.intake.Intake;
import grade.intake.Submission;
import grade.intake.git.Patches;
import grade.probe.Examiner;
import grade.probe.NoReferenceException;
import grade.result.GateResult;
import grade.rubric.HomeworkFolder;
import grade.rubric.KitManifest;
import grade.rubric.Limits;
import grade.rubric.RubricFile;
import grade.rubric.Xv6;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Lazy;
import grade.support.Scratch;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What all the submissions of a run share. Each part is set up when it is first needed. */
final class GradingTools implements AutoCloseable {
    final Intake intake;
    final Sandbox sandbox;
    final Builder builder;
    final Lazy<Optional<Submission>> starter;
    final Lazy<Optional<Submission>> referenceSources;
    final Lazy<BuiltSystem> reference;
    final Lazy<Examiner> examiner;

    /** How many cores one submission may keep busy. */
    final int cores;

    /** Present if this is the students' kit, with its own rubric. */
    final Optional<KitManifest> kit;

    private final Xv6 xv6;
    private final Queue<Scratch> folders = new ConcurrentLinkedQueue<>();

    GradingTools(
            Settings settings,
            HomeworkFolder homework,
            RubricFile rubric,
            Installation installation,
            int parallelSubmissions,
            BiFunction<Sandbox, Limits, Builder> builders) {
        Limits limits = rubric.rubric().limits();
        cores = Math.max(1, Runtime.getRuntime().availableProcessors() / Math.max(1, parallelSubmissions));
        kit = KitManifest.of(installation).filter(found -> homework.rubric().equals(installation.rubric()));
        xv6 = rubric.rubric().system();
        intake = new Intake(limits, rubric.rubric().calls());
        sandbox = settings.sandbox();
        builder = builders.apply(sandbox, limits);
        starter = new Lazy<>(() -> readStarter(settings.starter()));
        referenceSources = new Lazy<>(() -> readReference(homework));
        reference = new Lazy<>(() -> buildReference(installation));
        examiner = new Lazy<>(() -> Homework.examiner(
                rubric,
                new SandboxedTools(
                        sandbox, limits, installation.cache(), Objects.requireNonNullElse(xv6.probeAddress(), 0)),
                reference,
                cores));
    }

    private Optional<Submission> readStarter(@Nullable String source) {
        try {
            return Optional.ofNullable(source).map(this::keep);
        } catch (InputException e) {
            throw new InputException("cannot use the starter: " + e.getMessage(), e);
        }
    }

    private Optional<Submission> readReference(HomeworkFolder homework) {
        Path tree = homework.reference();
        Path patch = homework.patch();
        if (tree == null) {
            return Optional.empty();
        }
        Submission base;
        try {
            base = keep(tree.toString());
        } catch (InputException e) {
            throw new GraderException("cannot read the reference: " + e.getMessage(), e);
        }
        if (patch == null) {
            return Optional.of(base);
        }
        Patches.apply(patch, base.tree());
        return Optional.of(keep(base.tree().toString()));
    }

    /** With as many CPUs as the rubric asks for. */
    BuiltSystem withCpus(BuiltSystem built) {
        Integer cpus = xv6.cpus();
        return cpus == null
                ? built
                : new BuiltSystem(cpus, built.bootDisk(), built.dataDisk(), built.kernel(), built.programs());
    }

    private BuiltSystem buildReference(Installation installation) {
        Build build = builder.buildCached(
                referenceSources.get().orElseThrow(NoReferenceException::new), cores, installation.cache());
        return withCpus(systemOf(build, why -> new GraderException("the reference does not build: " + why)));
    }

    /** What a build left, where its failure is not a verdict but a reason to stop. */
    static BuiltSystem systemOf(Build build, Function<String, RuntimeException> failure) {
        BuiltSystem system = build.system();
        if (system == null) {
            GateResult gate = build.compiles();
            throw failure.apply(gate.reason() + (gate.evidence() == null ? "" : "\n" + gate.evidence()));
        }
        return system;
    }

    private Submission keep(String source) {
        Scratch folder = Scratch.create();
        folders.add(folder);
        return intake.open(source, folder.path());
    }

    @Override
    public void close() {
        folders.forEach(Scratch::close);
    }
}
