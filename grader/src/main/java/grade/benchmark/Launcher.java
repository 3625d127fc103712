package grade.benchmark;

import grade.pipeline.Settings;
import grade.pipeline.Stage;
import grade.support.GraderException;
import grade.support.Installation;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Times the {@code grade} command as a user starts it, script and new JVM included. */
final class Launcher {
    private static final long SAMPLE_MILLISECONDS = 250;
    private static final int LINES_QUOTED = 10;

    private Launcher() {}

    static List<String> command(Settings settings, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Installation.current().home().resolve("grade").toString());
        command.addAll(List.of(arguments));
        command.addAll(settings.arguments());
        if (!settings.sandboxed()) {
            command.add("--no-sandbox");
        }
        return command;
    }

    static Timing time(Settings settings, String... arguments) {
        List<String> command = command(settings, arguments);
        try {
            long start = System.nanoTime();
            // Not Commons Exec: reading its memory takes the process's id.
            Process grader =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            Thread stopper = new Thread(grader::destroy);
            Runtime.getRuntime().addShutdownHook(stopper);
            try {
                return watch(grader, start);
            } finally {
                grader.destroy();
                Runtime.getRuntime().removeShutdownHook(stopper);
            }
        } catch (IOException e) {
            throw new GraderException("cannot run " + command.get(0) + ": " + e.getMessage(), e);
        }
    }

    private static Timing watch(Process grader, long start) throws IOException {
        CompletableFuture<PeakMemory> memory = CompletableFuture.supplyAsync(() -> peakMemory(grader));
        Map<Stage, Double> starts = new EnumMap<>(Stage.class);
        List<String> said = new ArrayList<>();
        try (BufferedReader lines = grader.inputReader(StandardCharsets.UTF_8)) {
            lines.lines().forEach(line -> {
                Stage.of(line).ifPresent(stage -> starts.putIfAbsent(stage, secondsSince(start)));
                said.add(line);
            });
        }
        int status = grader.onExit().join().exitValue();
        double seconds = secondsSince(start);
        if (status != 0) {
            throw new GraderException("the run being timed ended with status " + status + ":\n"
                    + String.join("\n", said.subList(Math.max(0, said.size() - LINES_QUOTED), said.size())));
        }
        return new Timing(seconds, starts, memory.join());
    }

    private static PeakMemory peakMemory(Process grader) {
        PeakMemory peak = PeakMemory.NONE;
        try {
            while (!grader.waitFor(SAMPLE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = peak.sample(grader.toHandle());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return peak;
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}
