package grade.shell;

import static org.assertj.core.api.Assertions.assertThat;

import grade.build.BuiltSystem;
import grade.guest.embedded.EmbeddedEmulator;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.pipeline.Trees;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ShellTest {
    @Test
    void pipedLinesAreTypedInTurnAndTheGuestsClockNeverRunsAhead() {
        BuiltSystem system;
        try (Pipeline pipeline = Pipeline.open(Settings.DEFAULT, 1)) {
            system = pipeline.build(Trees.REFERENCE.toString());
        }
        String word = "x".repeat(60);
        String input = ("echo " + word + "\r\n").repeat(5) + "echo last";
        StringWriter shown = new StringWriter();
        long start = System.nanoTime();

        try (GuestConsole console = new GuestConsole(new EmbeddedEmulator(), system, 0)) {
            new Shell(console, new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), new PrintWriter(shown))
                    .follow(Duration.ofMinutes(1));

            assertThat(console.age()).isLessThan(Duration.ofNanos(System.nanoTime() - start));
        }
        assertThat(shown.toString().lines().filter(word::equals)).hasSize(5);
        assertThat(shown.toString()).endsWith("\nlast\n$ \n");
    }
}
