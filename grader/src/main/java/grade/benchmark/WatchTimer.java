package grade.benchmark;

import grade.pipeline.Settings;
import grade.support.GraderException;
import grade.watch.WatchSession;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs {@code grade --watch} as a user does, and times it from the saving of a kernel file to the new score. */
final class WatchTimer implements AutoCloseable {
    private final Path file;
    private final Process grader;
    private final Thread stopper;
    private final BufferedReader lines;
    private int saves;

    /** The first grade starts now. The file, which lies in the tree, will be changed. */
    WatchTimer(Path tree, Path file, Settings settings, Path results) throws IOException {
        this.file = file;
        grader = new ProcessBuilder(Launcher.command(settings, tree.toString(), "--watch", "--out=" + results))
                .redirectErrorStream(true)
                .start();
        stopper = new Thread(grader::destroy);
        Runtime.getRuntime().addShutdownHook(stopper);
        lines = grader.inputReader(StandardCharsets.UTF_8);
    }

    /** One that every xv6 has, that is slow to compile, and that is linked before much of the kernel. */
    static Optional<Path> fileToSave(Path tree) {
        return Stream.of("kernel/proc.c", "proc.c", "kernel/process.c")
                .map(tree::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Each save adds a function, so the code that follows moves, as it does after a real edit. */
    double secondsForSave() throws IOException {
        saves++;
        long start = System.nanoTime();
        Files.writeString(
                file,
                "\nint saved%d(int n);\nint saved%<d(int n) { return n * %<d + 1; }\n".formatted(saves),
                StandardOpenOption.APPEND);
        awaitScore();
        return Launcher.secondsSince(start);
    }

    void awaitScore() throws IOException {
        String last = "";
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.startsWith(WatchSession.WAITING)) {
                return;
            }
            last = line;
        }
        throw new GraderException("the watch being timed ended: " + last);
    }

    @Override
    public void close() {
        grader.destroy();
        grader.onExit().join();
        Runtime.getRuntime().removeShutdownHook(stopper);
    }
}
