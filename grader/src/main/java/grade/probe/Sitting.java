package grade.probe;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.guest.Bench;
import grade.guest.Boot;
import grade.guest.Unobservable;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.GraderException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The examination of one submission: runs each probe whose prerequisites hold, and words its result. */
final class Sitting implements AutoCloseable {
    private final Setup setup;
    private final Rubric rubric;
    private final Examiner.Request request;
    private final Bench bench;
    private final Subject submission;
    private final Judges.Panel panel;
    private final Map<String, FutureTask<ProbeResult>> results = new LinkedHashMap<>();
    private final ExecutorService workers;
    private final Object referenceLock = new Object();
    private @Nullable Subject reference;

    /** What all sittings under one rubric share. */
    record Setup(
            Rubric rubric,
            ProbePrograms programs,
            Judges judges,
            GuestTools tools,
            Supplier<BuiltSystem> reference,
            int threads) {}

    Sitting(Setup setup, Examiner.Request request) {
        this.setup = setup;
        this.request = request;
        rubric = setup.rubric();
        bench = Bench.startingNow(request.emulator(), request.seed(), rubric.limits());
        submission = new Subject(
                request.system(), bench, setup.programs(), setup.judges().files());
        workers = Executors.newFixedThreadPool(setup.threads());
        panel = setup.judges().convene(submission, this::reference);
    }

    Examination examine() {
        List<Note> review = new ArrayList<>();
        if (submission.boot() instanceof Boot.Failed failed) {
            review.add(new Note(
                    "no_boot",
                    "The build succeeds, but the kernel " + failed.cause()
                            + ", so nothing could be graded. Ask whether it boots for the student.",
                    failed.console()));
        } else {
            review.addAll(new CallFinder(rubric, submission).find());
            NameFinder.find(rubric, submission).ifPresent(review::add);
        }
        List<Probe> wanted = rubric.withPrerequisites(request.only());
        wanted.forEach(probe -> results.put(probe.id(), new FutureTask<>(() -> decide(probe))));
        // Prerequisites come earlier in the rubric, so a probe only ever waits for one that has started.
        results.values().forEach(workers::execute);
        List<ProbeResult> scored = new ArrayList<>();
        List<Note> advice = new ArrayList<>();
        for (Probe probe : wanted) {
            ProbeResult result = resultOf(probe.id());
            String doubt = probe.review();
            if (doubt != null && result.status() == ProbeResult.Status.FAILED) {
                review.add(new Note(probe.id(), doubt, result.observed()));
            }
            if (!probe.advisory()) {
                scored.add(result);
            } else if (result.status() == ProbeResult.Status.FAILED) {
                advice.add(new Note(probe.id(), probe.asks() + " " + probe.hint(), result.observed()));
            }
        }
        if (submission.boot() instanceof Boot.Ready && submission.startsNoProbe()) {
            review.add(Note.of(
                    "no_start",
                    "The system boots, but no probe started when its name was typed, so the score says nothing of the"
                            + " homework. Look with grade shell for a login, a menu or a broken exec."));
        }
        advice.addAll(panel.advice());
        review.addAll(panel.review());
        return new Examination(scored, advice, review);
    }

    private ProbeResult resultOf(String id) {
        try {
            return Objects.requireNonNull(results.get(id)).get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GraderException("grading was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new GraderException("the probe " + id + " failed to run: " + e.getCause(), e);
        }
    }

    private ProbeResult decide(Probe probe) {
        for (String id : probe.requires()) {
            ProbeResult needed = resultOf(id);
            if (needed.status() != ProbeResult.Status.PASSED) {
                String blocker = needed.blockedBy() == null ? id : needed.blockedBy();
                return plain(
                        probe, ProbeResult.Status.BLOCKED, "Not run, because " + blocker + " did not pass.", blocker);
            }
        }
        request.progress().accept(probe.id());
        try {
            String judge = probe.judge();
            return judge == null ? byProgram(probe) : byJudge(probe, judge);
        } catch (Unobservable e) {
            return plain(probe, ProbeResult.Status.ERROR, String.valueOf(e.getMessage()), null);
        }
    }

    private ProbeResult byProgram(Probe probe) {
        Attempt attempt = submission.run(probe);
        return worded(probe, attempt.verdict(), () -> reference().run(probe).observedBeside(attempt));
    }

    private ProbeResult byJudge(Probe probe, String judge) {
        synchronized (panel) {
            Verdict verdict = panel.judge(judge, subject -> faultedBefore(probe, subject));
            return worded(probe, verdict, () -> panel.judgeReference(judge).observed());
        }
    }

    /** Only probes with a program are consulted: waiting for another judge's would deadlock on the panel. */
    private boolean faultedBefore(Probe asking, String probeOrItem) {
        List<Probe> earlier = rubric.probes().subList(0, rubric.probes().indexOf(asking));
        return rubric.named(probeOrItem).stream()
                .filter(probe -> probe.program() != null && !probe.advisory() && earlier.contains(probe))
                .anyMatch(probe -> results.containsKey(probe.id())
                        ? resultOf(probe.id()).status() != ProbeResult.Status.PASSED
                        : !submission.run(probe).verdict().passed());
    }

    private ProbeResult worded(Probe probe, Verdict verdict, Supplier<String> onReference) {
        if (verdict.passed() || probe.advisory()) {
            return plain(
                    probe,
                    verdict.passed() ? ProbeResult.Status.PASSED : ProbeResult.Status.FAILED,
                    verdict.observed(),
                    null);
        }
        Clues clues = verdict.clues();
        return new ProbeResult(
                probe.id(),
                ProbeResult.Status.FAILED,
                0,
                probe.points(),
                probe.asks(),
                verdict.observed(),
                onReference.get(),
                probe.hint(),
                null,
                request.replay() + " --only " + probe.id(),
                clues == null ? null : clues.explained(setup.tools()));
    }

    private static ProbeResult plain(
            Probe probe, ProbeResult.Status status, String observed, @Nullable String blocker) {
        double points = status == ProbeResult.Status.PASSED ? probe.points() : 0;
        return new ProbeResult(
                probe.id(), status, points, probe.points(), probe.asks(), observed, null, null, blocker, null, null);
    }

    private Subject reference() {
        synchronized (referenceLock) {
            if (reference == null) {
                reference = new Subject(
                        setup.reference().get(),
                        bench,
                        setup.programs(),
                        setup.judges().files());
                new CallFinder(rubric, reference).find();
            }
            return reference;
        }
    }

    @Override
    public void close() {
        workers.shutdownNow();
        try {
            workers.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        submission.close();
        synchronized (referenceLock) {
            if (reference != null) {
                reference.close();
            }
        }
    }
}
