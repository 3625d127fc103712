package grade.emulator;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteWatchdog;
import org.apache.commons.exec.PumpStreamHandler;
import org.apache.commons.exec.ShutdownHookProcessDestroyer;

/** Runs the assembler and QEMU, neither of which outlives the tests. */
final class Tools {
    private Tools() {}

    /** A new folder for a tool's files, under target/. */
    static Path folder() throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("target", "guests")), "");
    }

    /** Runs a command whose words hold no spaces, and gives its output. */
    static String run(Path folder, String command) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        DefaultExecutor executor = DefaultExecutor.builder()
                .setWorkingDirectory(folder.toFile())
                .setExecuteStreamHandler(new PumpStreamHandler(output))
                .get();
        ExecuteWatchdog watchdog =
                ExecuteWatchdog.builder().setTimeout(Duration.ofMinutes(1)).get();
        executor.setWatchdog(watchdog);
        executor.setProcessDestroyer(new ShutdownHookProcessDestroyer());
        try {
            executor.execute(CommandLine.parse(command));
        } catch (IOException e) {
            throw new UncheckedIOException(command + "\n" + output.toString(StandardCharsets.UTF_8), e);
        }
        if (watchdog.killedProcess()) {
            throw new IllegalStateException("timed out: " + command);
        }
        return output.toString(StandardCharsets.UTF_8);
    }
}
