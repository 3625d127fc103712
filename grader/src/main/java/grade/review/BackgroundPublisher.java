package grade.review;

import grade.course.ClassFolder;
import grade.support.GraderException;
import grade.support.InputException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Redraws the static pages and the gradebook soon after a decision, so that the teacher does not wait for them. */
final class BackgroundPublisher implements AutoCloseable {
    private final ClassFolder folder;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final AtomicBoolean due = new AtomicBoolean(true);
    private volatile @Nullable String trouble;

    BackgroundPublisher(ClassFolder folder) {
        this.folder = folder;
        var unused = timer.scheduleWithFixedDelay(this::flush, 0, 1, TimeUnit.SECONDS);
    }

    void request() {
        due.set(true);
    }

    /** Why the folder is behind the decisions; null if the last attempt went well. */
    @Nullable
    String trouble() {
        return trouble;
    }

    /** A failure, such as a batch holding the folder, is tried again a second later. */
    synchronized void flush() {
        try {
            if (due.getAndSet(false)) {
                folder.publish();
                trouble = null;
            }
        } catch (RuntimeException e) {
            due.set(true);
            boolean foreseen = e instanceof InputException || e instanceof GraderException;
            trouble = "The decisions are saved, but the gradebook and the reports are not yet up to date: "
                    + (foreseen ? e.getMessage() : e) + ".";
        }
    }

    @Override
    public void close() {
        timer.shutdown();
        flush();
    }
}
