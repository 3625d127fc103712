package grade.shell;

import grade.support.GraderException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Hands every key to us unechoed, until it is closed or the JVM is told to end. */
final class RawTerminal implements AutoCloseable {
    private final String saved = stty("-g");
    private final Thread restorer = new Thread(() -> stty(saved));

    RawTerminal() {
        // After a hang-up there is no terminal left to restore.
        restorer.setUncaughtExceptionHandler((thread, thrown) -> {});
        Runtime.getRuntime().addShutdownHook(restorer);
        stty("-icanon", "-echo", "-isig", "-ixon", "-iexten", "min", "1", "time", "0");
    }

    @Override
    public void close() {
        stty(saved);
        Runtime.getRuntime().removeShutdownHook(restorer);
    }

    /** Stty acts on its standard input, which Commons Exec would replace with a pipe. */
    private static String stty(String... arguments) {
        try {
            Process stty = new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments))
                            .toList())
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectErrorStream(true)
                    .start();
            String said = new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (stty.onExit().join().exitValue() != 0) {
                throw new IOException(said);
            }
            return said;
        } catch (IOException e) {
            throw new GraderException("cannot set up the terminal: " + e.getMessage(), e);
        }
    }
}
