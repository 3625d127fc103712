package grade.pipeline;

import grade.build.Build;
import grade.build.BuiltSystem;
import grade.build.SubmissionBuild;
import grade.intake.Submission;
import grade.intake.SubmissionName;
import grade.probe.Examination;
import grade.probe.Examiner;
import grade.result.Failure;
import grade.result.FileChange;
import grade.result.GateResult;
import grade.result.Note;
import grade.result.Points;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.rubric.KitManifest;
import grade.rubric.Probe;
import grade.rubric.RubricFile;
import grade.rubric.Xv6;
import grade.source.Changes;
import grade.source.Indentation;
import grade.source.SubmissionSources;
import grade.support.DebugLog;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One submission on its way through the stages. */
final class SubmissionGrading {
    private final Run run;
    private final String source;
    private final String name;
    private final Consumer<String> progress;
    private final SubmissionName handedIn;
    private final ResultDraft draft;

    /** What is the same for every submission. */
    record Run(
            Settings settings, RubricFile rubric, GradingTools tools, Emulators emulators, Installation installation) {}

    private record Sources(Indentation indentation, List<FileChange> changes, String toolchain) {}

    /** Carries a mistake in the rubric or the starter past the handlers that blame the submission or the grader. */
    private static final class CallersMistake extends Exception {
        private static final long serialVersionUID = 1L;

        CallersMistake(InputException cause) {
            super(cause.getMessage(), cause);
        }
    }

    SubmissionGrading(Run run, String source, String name, Consumer<String> progress) {
        this.run = run;
        this.source = source;
        this.name = name;
        this.progress = progress;
        handedIn = SubmissionName.of(name, run.rubric().rubric().gates().nameRule());
        draft = new ResultDraft(handedIn.id(), name, run.rubric(), run.settings());
    }

    Result result() {
        try (Scratch scratch = Scratch.create()) {
            begin(Stage.INTAKE);
            Submission submission;
            try {
                submission = run.tools().intake.open(source, run.settings().path(), scratch.path());
            } catch (InputException e) {
                return failed(Failure.Cause.UNREADABLE, String.valueOf(e.getMessage()));
            }
            return grade(submission);
        } catch (CallersMistake e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        } catch (GraderException | InputException e) {
            DebugLog.failure(SubmissionGrading.class, e);
            return failed(Failure.Cause.GRADER, String.valueOf(e.getMessage()));
        } catch (RuntimeException | Error e) {
            DebugLog.failure(SubmissionGrading.class, e);
            StackTraceElement[] trace = e.getStackTrace();
            return failed(
                    Failure.Cause.GRADER, "the grader failed: " + e + (trace.length > 0 ? " at " + trace[0] : ""));
        }
    }

    private void begin(Stage stage) {
        DebugLog.step(SubmissionGrading.class, () -> name + ": " + stage.message());
        progress.accept(stage.message());
    }

    private Result grade(Submission submission) throws CallersMistake {
        accept(submission);
        begin(Stage.BUILD);
        GradingTools tools = run.tools();
        SubmissionBuild built;
        Examiner examiner;
        try (BackgroundTask<Examiner> preparing = new BackgroundTask<>("preparing the probes", tools.examiner::get);
                BackgroundTask<Sources> reading = new BackgroundTask<>("reading the sources", () -> read(submission))) {
            built = tools.builder.buildForGrading(submission, starterTree(), tools.cores);
            Build build = built.build();
            draft.judged(build.compiles());
            draft.repairs.addAll(build.repairs());
            draft.review.addAll(build.review());
            try {
                examiner = preparing.get();
            } catch (InputException e) {
                throw new CallersMistake(e);
            }
            judgeIndentation(reading.get().indentation().judgeFiles(built.uses()));
            draft.toolchain = reading.get().toolchain();
            draft.changes.addAll(reading.get().changes());
        }
        BuiltSystem system = built.system();
        Examination found = system == null
                ? blockedByBuild()
                : examine(examiner, tools.withCpus(system), new SubmissionSources(submission.tree(), starterTree()));
        begin(Stage.SCORE);
        return draft.graded(found);
    }

    private void accept(Submission submission) {
        Long chosen = run.settings().seed();
        draft.seed = chosen != null
                ? chosen
                : new Digest()
                        .add(submission.digest())
                        .add(run.tools()
                                .kit
                                .map(KitManifest::rubric)
                                .orElse(run.rubric().digest()))
                        .seed();
        draft.content = submission.digest();
        draft.judged(handedIn.gate(submission.kind()));
        draft.repairs.addAll(submission.repairs());
        draft.advice.addAll(submission.advice());
        if (run.rubric().rubric().gates().name() != null) {
            draft.advice.addAll(handedIn.advice(submission));
        }
        draft.review.addAll(submission.review());
        run.tools()
                .kit
                .filter(kit -> kit.hiddenPoints() > 0)
                .ifPresent(kit -> draft.advice.add(Note.of(
                        "hidden_probes",
                        "Your teacher's grader runs further probes, worth " + Points.text(kit.hiddenPoints())
                                + " in all.")));
        if (run.rubric().rubric().system().layout() != Xv6.Layout.FLAT
                && Files.exists(submission.tree().resolve("proc.c"))
                && !Files.isDirectory(submission.tree().resolve("kernel"))) {
            draft.review.add(
                    Note.of(
                            "other_layout",
                            "The tree is flat, as MIT's xv6 is, but the homework's has the folders kernel and user. It was graded as it is. Check that it was made from the right starter."));
        }
    }

    private Sources read(Submission submission) {
        @Nullable Path starter = run.tools().starter.get().map(Submission::tree).orElse(null);
        return new Sources(
                Indentation.measure(submission.tree(), starter),
                starter == null ? List.of() : Changes.between(starter, submission.tree()),
                run.tools().sandbox.toolchain().versions());
    }

    private @Nullable Path starterTree() throws CallersMistake {
        try {
            return run.tools().starter.get().map(Submission::tree).orElse(null);
        } catch (InputException e) {
            throw new CallersMistake(e);
        }
    }

    private void judgeIndentation(GateResult gate) {
        draft.judged(gate);
        if (gate.status() == GateResult.Status.FAILED
                && run.rubric().rubric().gates().has(gate.id())) {
            draft.review.add(Note.of(gate.id(), gate.reason()));
        }
    }

    private Examination examine(Examiner examiner, BuiltSystem system, SubmissionSources sources) {
        List<String> advisory = run.rubric().rubric().probes().stream()
                .filter(Probe::advisory)
                .map(Probe::id)
                .toList();
        String replay = ReplayCommand.command(name, run.settings());
        Emulators.Outcome outcome = run.emulators()
                .examine(
                        (emulator, stage) -> {
                            begin(stage);
                            return withoutErrors(examiner.examine(new Examiner.Request(
                                    system, emulator, draft.seed, run.settings().only(), replay, progress, sources)));
                        },
                        advisory);
        draft.emulator = outcome.emulator();
        return outcome.found();
    }

    private static Examination withoutErrors(Examination found) {
        for (ProbeResult probe : found.probes()) {
            if (probe.status() == ProbeResult.Status.ERROR) {
                throw new GraderException("the probe " + probe.id() + " could not be judged: " + probe.observed());
            }
        }
        return found;
    }

    private Examination blockedByBuild() {
        List<String> only = run.settings().only();
        List<ProbeResult> probes = run.rubric().rubric().probes().stream()
                .filter(probe -> !probe.advisory() && (only.isEmpty() || only.contains(probe.id())))
                .map(probe -> new ProbeResult(
                        probe.id(),
                        ProbeResult.Status.BLOCKED,
                        0,
                        probe.points(),
                        probe.asks(),
                        "Not run, because the build failed.",
                        null,
                        null,
                        "compiles",
                        null,
                        null))
                .toList();
        return new Examination(probes, List.of(), List.of());
    }

    private Result failed(Failure.Cause cause, String message) {
        return draft.failed(new Failure(cause, HostPaths.hide(message, source, name, run.installation())));
    }
}
