package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteWatchdog;
import org.apache.commons.exec.PumpStreamHandler;

/** How a command ended, and what it printed. */
record Call(int status, String out, String err) {
    /** Runs {@code grade} in this JVM. */
    static Call grade(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words(arguments));
        return new Call(status, out.toString(), err.toString());
    }

    /** Runs a bash script in the folder, with the arguments as $1 and on. */
    static Call bash(Path folder, Map<String, String> variables, String script, Object... arguments)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        DefaultExecutor executor = DefaultExecutor.builder()
                .setWorkingDirectory(folder)
                .setExecuteStreamHandler(new PumpStreamHandler(out, err, new ByteArrayInputStream(new byte[0])))
                .get();
        executor.setExitValues(null);
        executor.setWatchdog(
                ExecuteWatchdog.builder().setTimeout(Duration.ofMinutes(10)).get());
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putAll(variables);
        CommandLine command = new CommandLine("bash")
                .addArguments(new String[] {"-ec", script, "test"}, false)
                .addArguments(words(arguments), false);
        int status = executor.execute(command, environment);
        return new Call(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    Call expect(int expected) {
        assertThat(status).as("the exit status after%n%s%s", out, err).isEqualTo(expected);
        assertThat(out + err).doesNotContain("\tat ");
        return this;
    }

    private static String[] words(Object... arguments) {
        return Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    }
}
