package grade.guest.qemu.control;

import grade.guest.machine.EmulatorException;
import grade.support.Internal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteWatchdog;
import org.apache.commons.exec.PumpStreamHandler;

/** A child process, with a thread that lives as long as it does: a parent-death signal follows the starting thread. */
@Internal
public final class ChildProcess implements AutoCloseable {
    private static final int KEPT_OUTPUT = 64 * 1024;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final CompletableFuture<Process> process = new CompletableFuture<>();
    private final CompletableFuture<String> ending = new CompletableFuture<>();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream() {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            super.write(bytes, offset, Math.min(length, KEPT_OUTPUT - count));
        }
    };

    private ChildProcess() {}

    public static ChildProcess start(CommandLine command, Path folder) {
        ChildProcess child = new ChildProcess();
        Thread parent = new Thread(() -> child.execute(command, folder), "qemu-parent");
        parent.setDaemon(true);
        parent.start();
        try {
            child.process.join();
        } catch (CompletionException e) {
            throw new EmulatorException("cannot start " + command.getExecutable() + ": " + e.getCause(), e);
        }
        return child;
    }

    /** Runs a short command to its end. Its caller finds out from the output, or its effect, whether it worked. */
    public static String outputOf(CommandLine command) {
        try (ChildProcess child = start(command, Path.of("/"))) {
            child.endingWithin(PATIENCE);
            return child.output.toString(StandardCharsets.UTF_8);
        }
    }

    public long id() {
        return process.join().pid();
    }

    boolean ended() {
        return ending.isDone();
    }

    /** How the process ended, if it has or is about to, and what it wrote. */
    public String lastWords() {
        String end = endingWithin(Duration.ofSeconds(1));
        return (end + " " + output.toString(StandardCharsets.UTF_8)).strip();
    }

    /** Kills the process and waits until it is gone. */
    @Override
    public void close() {
        process.join().destroyForcibly();
        endingWithin(PATIENCE);
    }

    private String endingWithin(Duration time) {
        return ending.copy()
                .completeOnTimeout("", time.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private void execute(CommandLine command, Path folder) {
        DefaultExecutor executor =
                DefaultExecutor.builder().setWorkingDirectory(folder.toFile()).get();
        // Only the watchdog is shown the process. Its own way of ending one is a request, which a stuck QEMU ignores.
        executor.setWatchdog(new Witness());
        executor.setStreamHandler(new PumpStreamHandler(output));
        executor.setExitValues(null);
        try {
            ending.complete("It ended with status " + executor.execute(command) + ".");
        } catch (IOException | RuntimeException e) {
            process.completeExceptionally(e);
            ending.complete(e.toString());
        }
    }

    private final class Witness extends ExecuteWatchdog {
        @SuppressWarnings("deprecation") // The builder cannot make a subclass.
        Witness() {
            super(INFINITE_TIMEOUT);
        }

        @Override
        public synchronized void start(Process started) {
            super.start(started);
            process.complete(started);
        }
    }
}
