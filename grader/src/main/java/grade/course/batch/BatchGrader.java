package grade.course.batch;

import grade.course.download.Source;
import grade.course.download.Upload;
import grade.course.standing.Candidate;
import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.course.store.Measurement;
import grade.pipeline.Grader;
import grade.result.Failure;
import grade.result.Result;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.Scratch;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Grades uploads in parallel and stores each result as it comes, which is all that resuming takes. */
@Internal
public final class BatchGrader {
    /** Ctrl-C reaches a build and this process together; this long is allowed for us to hear of it. */
    private static final int GRACE_MILLISECONDS = 200;

    private final Grader grader;
    private final ClassStore store;
    private final ClassFile known;
    private final Map<String, Source> sources;
    private final CountDownLatch stopping = new CountDownLatch(1);

    public BatchGrader(Grader grader, ClassStore store, ClassFile known, Map<String, Source> sources) {
        this.grader = grader;
        this.store = store;
        this.known = known;
        this.sources = sources;
    }

    /** No submission stops the run. A result that cannot be stored does, and so does a mistake in the options. */
    public void grade(List<Upload> uploads, int jobs, BatchProgress progress) {
        Thread onSignal = new Thread(stopping::countDown);
        Runtime.getRuntime().addShutdownHook(onSignal);
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            CompletionService<Upload> finished = new ExecutorCompletionService<>(pool);
            for (Upload upload : uploads) {
                var unused = finished.submit(() -> gradeAndStore(upload, progress));
            }
            for (int i = 0; i < uploads.size(); i++) {
                finished.take().get();
            }
        } catch (ExecutionException e) {
            throw stopped(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopped(e);
        } finally {
            stop(pool, onSignal);
        }
    }

    private Upload gradeAndStore(Upload upload, BatchProgress progress) throws InterruptedException {
        requireRunning(0);
        Result result = attempt(upload);
        // A build that our own end cut short looks like one that fails, and must not be kept as the student's.
        boolean earnedNothing = result.earned() == null || result.earned() == 0;
        requireRunning(earnedNothing ? GRACE_MILLISECONDS : 0);
        Measurement measured =
                store.read(upload).after(new Measurement.Attempt(upload.key(), grader.fingerprint(), result));
        store.write(upload, measured);
        boolean kept = measured.failed() != null && measured.graded() != null;
        progress.finished(upload.name(), Candidate.outcome(result) + (kept ? "; the earlier result is kept" : ""));
        return upload;
    }

    private void requireRunning(int milliseconds) throws InterruptedException {
        if (stopping.await(milliseconds, TimeUnit.MILLISECONDS)) {
            throw new InterruptedException();
        }
    }

    private Result attempt(Upload upload) {
        try (Scratch scratch = Scratch.create()) {
            String source;
            try {
                source = Objects.requireNonNull(sources.get(upload.key())).fetch(scratch.path());
            } catch (InputException e) {
                return failed(upload, Failure.Cause.UNREADABLE, String.valueOf(e.getMessage()));
            }
            return grader.grade(source, upload.name(), stage -> {});
        } catch (InputException callersMistake) {
            throw callersMistake;
        } catch (GraderException e) {
            return failed(upload, Failure.Cause.GRADER, String.valueOf(e.getMessage()));
        } catch (RuntimeException | VirtualMachineError e) {
            return failed(upload, Failure.Cause.GRADER, "the grader failed: " + e);
        }
    }

    private Result failed(Upload upload, Failure.Cause cause, String message) {
        return Candidate.failed(upload, known.policy(), new Failure(cause, message));
    }

    private static RuntimeException stopped(Throwable cause) {
        if (cause instanceof InputException mistake) {
            return mistake;
        }
        String why = cause instanceof InterruptedException
                ? "interrupted"
                : cause instanceof GraderException ? cause.getMessage() : cause.toString();
        return new GraderException(why + "\nThe results so far are kept, and the same command resumes.", cause);
    }

    private void stop(ExecutorService pool, Thread onSignal) {
        stopping.countDown();
        pool.shutdownNow();
        try {
            // The folder's lock is held until no worker can write.
            boolean unused = pool.awaitTermination(1, TimeUnit.MINUTES);
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException e) {
            // The process is ending already.
        }
    }
}
