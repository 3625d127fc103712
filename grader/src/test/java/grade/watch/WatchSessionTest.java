package grade.watch;

import static org.assertj.core.api.Assertions.assertThat;

import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.pipeline.Trees;
import grade.result.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchSessionTest implements WatchSession.Display {
    private static final String CALLS = "kernel/shared_calls.c";

    private final BlockingQueue<String> said = new LinkedBlockingQueue<>();
    private final List<Result> results = new CopyOnWriteArrayList<>();

    @Test
    void saysWhatEachSaveWonOrLostAndGivesTheResultOfACleanGrade(@TempDir Path folder) throws Exception {
        Path tree = Trees.withWrongAddress(folder);
        String wrong = Files.readString(tree.resolve(CALLS));
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try (WatchSession session = new WatchSession(tree, settings(null), this)) {
            Future<?> watching = thread.submit(() -> {
                session.run();
                return null;
            });
            try {
                assertThat(nextRound()).isEmpty();
                Files.copy(Trees.REFERENCE.resolve(CALLS), tree.resolve(CALLS), StandardCopyOption.REPLACE_EXISTING);
                assertThat(nextRound())
                        .startsWith("Passes now: " + Trees.LOOKUP)
                        .anyMatch(line -> line.matches("Won [\\d.]+: " + Trees.LOOKUP));
                Files.writeString(tree.resolve(CALLS), wrong);
                assertThat(nextRound()).anyMatch(line -> line.matches("Lost [\\d.]+: " + Trees.LOOKUP));
            } finally {
                watching.cancel(true);
                thread.shutdown();
                assertThat(thread.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
            }
        }
        long seed = results.get(0).origin().seed();
        assertThat(results).extracting(result -> result.origin().seed()).containsExactly(seed, seed, seed);
        try (Pipeline clean = Pipeline.open(settings(seed), 1)) {
            assertThat(results.get(2)).isEqualTo(clean.grade(tree.toString(), "wrong-address", stage -> {}));
        }
    }

    private static Settings settings(Long seed) {
        return new Settings(
                null, Settings.EmulatorKind.EMBEDDED, null, true, false, seed, Map.of(), List.of(Trees.LOOKUP));
    }

    private List<String> nextRound() throws InterruptedException {
        List<String> lines = new ArrayList<>();
        while (true) {
            String line = said.poll(3, TimeUnit.MINUTES);
            assertThat(line).as("what follows %s", lines).isNotNull();
            if (line.startsWith(WatchSession.WAITING)) {
                return lines;
            }
            lines.add(line);
        }
    }

    @Override
    public void progress(String message) {}

    @Override
    public void say(String line) {
        said.add(line);
    }

    @Override
    public void show(Result result) {
        results.add(result);
    }
}
