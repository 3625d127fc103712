package grade.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ScreenTest {
    @Test
    void editingWorksAndEscapesAreSpelledOutEvenAByteAtATime() {
        StringWriter shown = new StringWriter();
        Screen screen = new Screen(new PrintWriter(shown));

        for (byte next : "čx\b \b\033]0;title\007\r\n".getBytes(StandardCharsets.UTF_8)) {
            screen.show(new byte[] {next});
        }

        assertThat(shown).hasToString("čx\b \b\\x1b]0;title\\x07\n");
    }

    @Property(seed = "1", tries = 300)
    void noOutputActsOnTheTerminal(@ForAll byte[] output) {
        StringWriter shown = new StringWriter();

        new Screen(new PrintWriter(shown)).show(output);

        assertThat(shown.toString()).doesNotContainPattern("[\\p{Cc}&&[^\\n\\t\\x08]]");
    }
}
