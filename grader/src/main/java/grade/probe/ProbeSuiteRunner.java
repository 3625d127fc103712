package grade.probe;

import grade.build.BuiltSystem;
import grade.build.GuestTools;
import grade.diagnosis.FaultLocator;
import grade.guest.Bench;
import grade.guest.Boot;
import grade.guest.Unobservable;
import grade.probe.discovery.CallFinder;
import grade.probe.discovery.Departure;
import grade.probe.discovery.ObservedRun;
import grade.probe.discovery.ProfileLearner;
import grade.probe.program.ProbePrograms;
import grade.probe.program.SubmissionProfile;
import grade.result.Note;
import grade.result.ProbeResult;
import grade.rubric.Probe;
import grade.rubric.Rubric;
import grade.support.DebugLog;
import grade.support.GraderException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The examination of one submission: learns how to use it, runs each probe whose prerequisites hold, and words the results. */
final class ProbeSuiteRunner implements AutoCloseable {
    private final Setup setup;
    private final Rubric rubric;
    private final Examiner.Request request;
    private final Bench bench;
    private final Subject submission;
    private final Judges.Panel panel;
    private final FaultLocator locator;
    private final Map<String, FutureTask<Outcome>> outcomes = new LinkedHashMap<>();
    private final List<Departure> departures = new ArrayList<>();
    private final List<Note> review = new ArrayList<>();
    private final ExecutorService workers;
    private final Object referenceLock = new Object();
    private @Nullable Subject reference;

    /** What all examinations under one rubric share. */
    record Setup(
            Rubric rubric,
            ProbePrograms programs,
            Judges judges,
            GuestTools tools,
            Supplier<BuiltSystem> reference,
            int threads) {}

    /** What became of one probe, before its failure is compared with the others. */
    private sealed interface Outcome {
        /** {@code onReference} says what the reference does in its place. */
        record Judged(Verdict verdict, Supplier<String> onReference) implements Outcome {}

        /** It was not run, because the probe {@code failed} did not pass. */
        record Skipped(Probe failed) implements Outcome {}

        /** We cannot see what it needs. */
        record Unseen(String why) implements Outcome {}
    }

    ProbeSuiteRunner(Setup setup, Examiner.Request request) {
        this.setup = setup;
        this.request = request;
        rubric = setup.rubric();
        bench = Bench.startingNow(request.emulator(), request.seed(), rubric.limits());
        submission = subjectOf(request.system());
        locator = new FaultLocator(submission.files(), request.sources(), setup.tools());
        workers = Executors.newFixedThreadPool(setup.threads());
        panel = setup.judges().convene(submission, this::reference);
    }

    private Subject subjectOf(BuiltSystem system) {
        return new Subject(
                system, bench, rubric, setup.programs(), setup.judges().files());
    }

    Examination examine() {
        if (submission.boot() instanceof Boot.Failed failed) {
            review.add(new Note(
                    "no_boot",
                    "The build succeeds, but the kernel " + failed.cause()
                            + ", so nothing could be graded. Ask whether it boots for the student.",
                    failed.console()));
        } else {
            submission.learnFrom(() -> learn((Boot.Ready) submission.boot()));
        }
        List<Probe> wanted = rubric.withPrerequisites(request.only());
        wanted.forEach(probe -> outcomes.put(probe.id(), new FutureTask<>(() -> announced(probe, decide(probe)))));
        // Judges take turns and take longest, so they start early on one thread, and the others get on with the rest.
        List<String> retried = request.progress() instanceof RetryListener listener ? listener.retried() : List.of();
        List<String> judged = wanted.stream()
                .filter(probe -> probe.judge() != null)
                .map(Probe::id)
                .toList();
        workers.execute(() -> Stream.of(retried, judged)
                .filter(ids -> !ids.isEmpty())
                .forEach(ids -> rubric.withPrerequisites(ids).forEach(this::runNow)));
        // Prerequisites come earlier in the rubric, so a probe only ever waits for one that has started.
        outcomes.values().forEach(workers::execute);

        FaultGrouping faults = new FaultGrouping(failures(wanted));
        List<Future<ProbeResult>> results = wanted.stream()
                .map(probe -> workers.submit(() -> worded(probe, faults)))
                .toList();
        List<ProbeResult> scored = new ArrayList<>();
        List<Note> advice = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            Probe probe = wanted.get(i);
            ProbeResult result = await(results.get(i), probe.id());
            DebugLog.step(ProbeSuiteRunner.class, () -> probe.id() + " " + result.status() + ": " + result.observed());
            doubtAbout(probe, result).ifPresent(review::add);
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

    private void learn(Boot.Ready system) {
        review.addAll(findCalls(submission));
        ProfileLearner learner = new ProfileLearner(
                rubric,
                submission.files(),
                (id, profile) -> submission.passes(id, profile, List.of()),
                () -> submission.mainPrograms().stream()
                        .map(program -> ObservedRun.of(
                                () -> submission.resume(system, List.of()),
                                program,
                                submission.files().programFolder()))
                        .max(Comparator.comparing(ObservedRun::sharesFrames))
                        .orElse(ObservedRun.NONE));
        submission.use(
                learner.learn(SubmissionProfile.neutral(submission.files()).with(submission.syscalls())));
        departures.addAll(learner.departures());
        departures.forEach(departure -> review.add(departure.note()));
    }

    private List<Note> findCalls(Subject subject) {
        SubmissionProfile neutral = SubmissionProfile.neutral(subject.files());
        CallFinder finder = new CallFinder(
                rubric,
                subject.files(),
                (probe, calls) ->
                        subject.run(probe, neutral.with(calls)).verdict().passed());
        subject.use(neutral.with(finder.find()));
        return finder.review();
    }

    /** A departure from the text comes first, since it explains whatever else fails in the same way. */
    private Map<Probe, Verdict> failures(List<Probe> probes) {
        Map<Probe, Verdict> failures = new LinkedHashMap<>();
        for (Probe probe : probes.stream()
                .sorted(Comparator.comparing(each -> chargedTo(each).isEmpty()))
                .toList()) {
            if (outcomeOf(probe.id()) instanceof Outcome.Judged judged
                    && !judged.verdict().passed()) {
                failures.put(probe, judged.verdict());
            }
        }
        return failures;
    }

    private List<Departure> chargedTo(Probe probe) {
        return departures.stream()
                .filter(departure -> probe.id().equals(departure.chargedTo()))
                .toList();
    }

    /** Does nothing if the probe has started, or is not wanted. */
    private void runNow(Probe probe) {
        Optional.ofNullable(outcomes.get(probe.id())).ifPresent(FutureTask::run);
    }

    private Outcome announced(Probe probe, Outcome outcome) {
        if (request.progress() instanceof RetryListener listener && !fails(outcome)) {
            listener.passed(probe.id());
        }
        return outcome;
    }

    private Outcome outcomeOf(String id) {
        return await(Objects.requireNonNull(outcomes.get(id)), id);
    }

    private static <T> T await(Future<T> work, String probe) {
        try {
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GraderException("grading was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new GraderException("the probe " + probe + " failed to run: " + e.getCause(), e);
        }
    }

    private Outcome decide(Probe probe) {
        for (String id : probe.requires()) {
            Outcome needed = outcomeOf(id);
            if (needed instanceof Outcome.Skipped) {
                return needed;
            } else if (fails(needed)) {
                return new Outcome.Skipped(rubric.probe(id).orElseThrow());
            }
        }
        request.progress().accept(probe.id());
        try {
            String judge = probe.judgeName();
            return judge == null ? byProgram(probe) : byJudge(probe, judge);
        } catch (Unobservable | NoReferenceException e) {
            return new Outcome.Unseen(String.valueOf(e.getMessage()));
        }
    }

    private static boolean fails(Outcome outcome) {
        return outcome instanceof Outcome.Skipped
                || (outcome instanceof Outcome.Judged judged
                        && !judged.verdict().passed());
    }

    /** A probe that pays for a departure shows the run that failed without it. */
    private Outcome byProgram(Probe probe) {
        List<Departure> charged = chargedTo(probe);
        Probe shown = charged.isEmpty() ? probe : charged.get(0).goal();
        ProbeAttempt attempt = charged.isEmpty()
                ? submission.run(probe)
                : submission.run(shown, charged.get(0).without());
        Verdict verdict = attempt.verdict();
        if (!charged.isEmpty()) {
            Verdict own = submission.run(probe).verdict();
            verdict = verdict.saying(charged.stream().map(Departure::sentence).collect(Collectors.joining(" "))
                            + " Otherwise: " + verdict.observed())
                    .about(own.topics())
                    .blamedOn(own.blame());
        }
        return new Outcome.Judged(verdict, () -> reference().run(shown).observedBeside(attempt));
    }

    private Outcome byJudge(Probe probe, String judge) {
        synchronized (panel) {
            return new Outcome.Judged(panel.judge(judge, subject -> faultedBefore(probe, subject)), () -> {
                synchronized (panel) {
                    return panel.judgeReference(judge).observed();
                }
            });
        }
    }

    /** Only probes with a program are consulted: waiting for another judge's would deadlock on the panel. */
    private boolean faultedBefore(Probe asking, String probeOrItem) {
        List<Probe> earlier = rubric.probes().subList(0, rubric.probes().indexOf(asking));
        return rubric.named(probeOrItem).stream()
                .filter(probe -> probe.program() != null && !probe.advisory() && earlier.contains(probe))
                .anyMatch(probe -> outcomes.containsKey(probe.id())
                        ? failsOnceRun(probe)
                        : !submission.passes(probe.id(), submission.profile(), List.of()));
    }

    /** A judge starts ahead of the probes that it consults, so it may have to run them itself. */
    private boolean failsOnceRun(Probe probe) {
        rubric.withPrerequisites(List.of(probe.id())).forEach(this::runNow);
        return fails(outcomeOf(probe.id()));
    }

    private ProbeResult worded(Probe probe, FaultGrouping faults) {
        Outcome outcome = outcomeOf(probe.id());
        if (outcome instanceof Outcome.Skipped skipped) {
            String failed = skipped.failed().id();
            return plain(
                    probe,
                    ProbeResult.Status.BLOCKED,
                    "Not run, because " + failed + " did not pass.",
                    faults.blockerOf(skipped.failed()).orElse(failed));
        } else if (outcome instanceof Outcome.Unseen unseen) {
            return plain(
                    probe,
                    ProbeResult.Status.PASSED,
                    "The grader could not check this, because " + unseen.why() + ". The points were given.",
                    null);
        }
        Outcome.Judged judged = (Outcome.Judged) outcome;
        Verdict verdict = judged.verdict();
        Optional<String> blocker = faults.blockerOf(probe);
        if (verdict.passed()) {
            return plain(probe, ProbeResult.Status.PASSED, verdict.observed(), null);
        } else if (blocker.isPresent()) {
            return plain(probe, ProbeResult.Status.BLOCKED, whyBlocked(verdict, blocker.get()), blocker.get());
        } else if (probe.advisory()) {
            return plain(probe, ProbeResult.Status.FAILED, verdict.observed(), null);
        }
        Clues clues = verdict.clues();
        return new ProbeResult(
                probe.id(),
                ProbeResult.Status.FAILED,
                0,
                probe.points(),
                probe.asks(),
                verdict.observed(),
                onReference(judged),
                probe.hint(),
                null,
                request.replay() + " --only " + probe.id(),
                clues == null ? null : clues.explained(setup.tools(), locator));
    }

    private static @Nullable String onReference(Outcome.Judged judged) {
        try {
            return judged.onReference().get();
        } catch (NoReferenceException e) {
            return null;
        }
    }

    private static String whyBlocked(Verdict verdict, String blocker) {
        return switch (verdict.blame()) {
                    case OWN -> "This went wrong too, most likely through the same mistake as " + blocker + ": ";
                    case SET_UP -> "Not tested, because a step before it went wrong: ";
                    case KERNEL ->
                        "This works on the reference kernel, and most likely fails here through " + blocker + ": ";
                }
                + verdict.observed();
    }

    private static ProbeResult plain(
            Probe probe, ProbeResult.Status status, String observed, @Nullable String blocker) {
        double points = status == ProbeResult.Status.PASSED ? probe.points() : 0;
        return new ProbeResult(
                probe.id(), status, points, probe.points(), probe.asks(), observed, null, null, blocker, null, null);
    }

    private Optional<Note> doubtAbout(Probe probe, ProbeResult result) {
        Outcome outcome = outcomeOf(probe.id());
        String doubt = null;
        if (outcome instanceof Outcome.Unseen && !probe.advisory()) {
            doubt = "The points were given unchecked. Read the code for this: " + probe.asks();
        } else if (outcome instanceof Outcome.Judged && ProbeResult.SET_UP.equals(result.blockedBy())) {
            doubt =
                    "The probe could not get as far as what it asks, and no other probe shows why. Decide whether it holds: "
                            + probe.asks();
        } else if (result.status() == ProbeResult.Status.FAILED
                && chargedTo(probe).isEmpty()) {
            doubt = probe.review();
        }
        return Optional.ofNullable(doubt).map(text -> new Note(probe.id(), text, result.observed()));
    }

    private Subject reference() {
        synchronized (referenceLock) {
            if (reference == null) {
                reference = subjectOf(setup.reference().get());
                findCalls(reference);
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
