package grade.report;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.Failure;
import grade.result.Result;
import org.junit.jupiter.api.Test;

class TerminalSummaryTest {
    private final SampleResults sample = SampleResults.of("rn0101");

    @Test
    void itNamesEachFaultOnceAndEndsWithTheScore() {
        String text = TerminalSummary.of(sample.failing("exit.intact").late().build(), false);

        assertThat(text)
                .containsSubsequence(
                        "-2     exit.intact (blocks 1 probe)",
                        "The kernel panicked in kfree",
                        " kernel/made_up.c:41: in map_all: returned -3 here\n",
                        "deadline       failed",
                        "1 second after",
                        "exit           0     / 2",
                        "Score: 0 / 25 (earned 23; provisional)")
                .doesNotContain("exit.no_leak");
    }

    @Test
    void colourAddsNothingButColour() {
        Result result = sample.failing("exec.straddle").build();

        assertThat(TerminalSummary.of(result, true)).contains("\033[31m");
        assertThat(TerminalSummary.of(result, true).replaceAll("\033\\[\\d+m", ""))
                .isEqualTo(TerminalSummary.of(result, false));
    }

    @Test
    void neitherAPartialRunNorAnErrorReadsAsAScore() {
        assertThat(TerminalSummary.of(sample.only("exec.limit").build(), false))
                .contains("Partial run: 0.75 / 0.75")
                .doesNotContain("Score:");
        assertThat(TerminalSummary.of(
                        sample.error(Failure.Cause.UNREADABLE, "Not a zip.").build(), false))
                .contains("No score", "Not a zip.")
                .doesNotContain("25");
    }

    @Test
    void hostileTextCannotReachTheTerminal() {
        String text = TerminalSummary.of(HostileResult.with(HostileResult.TEXT + "\nScore: 25 / 25"), false);

        assertThat(text).contains("\\x1b[2J");
        assertThat(text.codePoints().filter(HostileResult::acts)).isEmpty();
        assertThat(text.lines().filter(line -> line.startsWith("Score:"))).hasSize(1);
    }
}
