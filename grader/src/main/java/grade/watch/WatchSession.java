package grade.watch;

import grade.build.Builder;
import grade.intake.Intake;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.probe.RetryListener;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Grades one folder after each save. Every result is the one that a clean grade with the first one's seed would give. */
@Internal
public final class WatchSession implements AutoCloseable {
    /** How the line starts that ends each grade. */
    public static final String WAITING = "Watching for changes";

    private final Path folder;
    private final Settings settings;
    private final Display display;
    private Pipeline pipeline;
    private @Nullable Long seed;
    private @Nullable Result last;
    private @Nullable Result lastComparable;

    /** Where the grades go. */
    public interface Display {
        /** A stage, or the id of a probe. */
        void progress(String message);

        void say(String line);

        void show(Result result);
    }

    public WatchSession(Path folder, Settings settings, Display display) {
        this.folder = folder;
        this.settings = settings;
        this.display = display;
        seed = settings.seed();
        pipeline = Pipeline.open(settings, 1, Builder::cachingObjects);
    }

    /** Ends only when the thread is interrupted. */
    public void run() throws InterruptedException {
        FolderPoller poller = new FolderPoller(folder);
        while (true) {
            if (sourcesChanged()) {
                grade();
            }
            poller.awaitChange();
        }
    }

    /** The student's own make changes files too, but no sources. */
    private boolean sourcesChanged() {
        if (last == null || last.status() != Result.Status.GRADED) {
            return true;
        }
        try (Scratch scratch = Scratch.create()) {
            return !new Intake(pipeline.rubric().limits(), pipeline.rubric().calls())
                    .open(folder.toString(), settings.path(), scratch.path())
                    .digest()
                    .equals(last.origin().content());
        } catch (InputException unreadable) {
            return true;
        }
    }

    private void grade() {
        Result result = pipeline.grade(folder.toString(), Intake.nameOf(folder.toString()), new Retries());
        last = result;
        if (seed == null && result.status() == Result.Status.GRADED) {
            seed = result.origin().seed();
            pipeline = pipeline.withSeed(seed);
        }
        display.show(result);
        if (ScoreChange.isComparable(result)) {
            if (lastComparable != null) {
                ScoreChange.lines(lastComparable, result).forEach(display::say);
            }
            lastComparable = result;
        }
        display.say(WAITING + (seed == null ? "" : ", with the seed " + seed) + ". Ctrl-C stops.");
    }

    @Override
    public void close() {
        pipeline.close();
    }

    /** Asks for the probes that failed last time, and tells at once when one passes. */
    private final class Retries implements RetryListener {
        private final List<String> failed = lastComparable == null
                ? List.of()
                : lastComparable.probes().stream()
                        .filter(probe -> probe.status() == ProbeResult.Status.FAILED)
                        .map(ProbeResult::id)
                        .toList();
        private final Set<String> told = ConcurrentHashMap.newKeySet();

        @Override
        public void accept(String message) {
            display.progress(message);
        }

        @Override
        public List<String> retried() {
            return failed;
        }

        @Override
        public void passed(String probe) {
            if (failed.contains(probe) && told.add(probe)) {
                display.say("Passes now: " + probe);
            }
        }
    }
}
