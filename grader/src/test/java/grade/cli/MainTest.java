package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.cli.terminal.ProgressLine;
import grade.support.Installation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --out=x                            | name a zip
            bacth                              | is no file, folder or command
            src --colour                       | --colour
            src --emulator=bochs               | bochs
            src --export=pdf                   | pdf
            src --fail-under=half              | not a number
            src --only=exec.absent             | no probe 'exec.absent'
            src --limit=patience=1             | the limits are archive_megabytes
            src --limit=entries=0              | whole number
            src --limit=entries=99999999999    | whole number
            src --rubric=absent.yaml           | absent.yaml
            src --out=pom.xml/results          | is not a folder
            src --out=src/results              | inside the submission
            --rubric=mine.yaml doctor          | must come first
            shell                              | SUBMISSION
            shell absent.zip                   | absent.zip does not exist
            benchmark src --runs=0             | --runs
            """)
    void aWrongCallNamesItsCause(String call, String cause) {
        Call wrong = Call.grade((Object[]) call.split(" ", -1)).expect(2);

        assertThat(wrong.err()).contains(cause);
        assertThat(wrong.out()).isEmpty();
    }

    @Test
    void escapesInANameAreSpelledOut() {
        assertThat(Call.grade("a\033[2J").expect(2).err()).contains("a\\x1b[2J");
        assertThat(Call.grade("src", "b\033[2J").expect(2).err()).contains("b\\x1b[2J");
    }

    @Test
    void printsItsVersion() {
        assertThat(Call.grade("--version").expect(0).out()).matches("grade \\d+\\.\\d+\\.\\d+\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "batch", "report", "handback", "shell", "doctor", "benchmark", "completion"})
    void theManualHasEveryOptionThatTheHelpHas(String command) throws IOException {
        String help = Call.grade((Object[]) (command + " --help").strip().split(" ", -1))
                .expect(0)
                .out();

        assertThat(help).startsWith("Usage: grade " + command);
        assertThat(Files.readString(Installation.current().home().resolve("docs/commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void completionWorksInBash(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("completion"), Call.grade("completion").expect(0).out());
        String script = """
                set +e; source ./completion
                offer() { COMP_WORDS=(grade "$@"); COMP_LINE="grade $*"; COMP_CWORD=$#; _complete_grade; echo "${COMPREPLY[*]}"; }
                offer do; offer shell --no; offer --emulator q
                """;

        assertThat(Call.bash(folder, Map.of(), script).out().lines()).containsExactly("doctor", "--no-sandbox", "qemu");
    }

    @Test
    void progressAtATerminalNamesEachProbeAndLeavesNoLineBehind() {
        StringWriter shown = new StringWriter();
        try (ProgressLine line = new ProgressLine(new PrintWriter(shown), true)) {
            line.accept("probing");
            line.accept("exec.maps");
        }

        assertThat(shown.toString()).endsWith("probing exec.maps ...\r\033[K").doesNotContain("\n");
    }
}
