package grade.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.build.TrustedBase;
import grade.pipeline.Pipeline;
import grade.pipeline.Settings;
import grade.result.ProbeResult;
import grade.result.Result;
import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/rubric.md: a probe added with YAML and C alone. */
class TeachersProbeTest {
    private static final Installation HOME = Installation.current();
    private static final String MANUAL = TextFiles.read(HOME.home().resolve("docs/rubric.md"));
    private static final String LAST_OF_EXEC = "      - id: exec.grandchild\n";

    @TempDir
    Path folder;

    private static String example(String language) {
        return MANUAL.split("```" + language + "\n", 2)[1].split("```", 2)[0];
    }

    private Result grade(String yaml, String c) {
        Path rubric = folder.resolve("rubric.yaml");
        AtomicFiles.write(rubric, TextFiles.read(HOME.rubric()).replace(LAST_OF_EXEC, yaml + LAST_OF_EXEC));
        AtomicFiles.write(folder.resolve("probes/exec_last_byte.c"), c);
        Settings settings = new Settings(
                rubric, Settings.EmulatorKind.EMBEDDED, null, true, false, null, Map.of(), List.of("exec.last_byte"));
        try (Pipeline pipeline = Pipeline.open(settings, 1, TrustedBase::ofReference)) {
            return pipeline.grade(HOME.reference().toString(), "reference", stage -> {});
        }
    }

    @Test
    void theNewProbeIsRunAndScored() {
        assertThat(grade(example("yaml"), example("c")).probes()).last().satisfies(probe -> {
            assertThat(probe.id()).isEqualTo("exec.last_byte");
            assertThat(probe.points()).isEqualTo(0.25);
            assertThat(probe.observed()).isEqualTo("The last byte of the object, in the child: 42.");
        });
    }

    @Test
    void itsCheckCanFail() {
        assertThat(grade(example("yaml"), example("c").replace("= 42", "= 41")).probes())
                .last()
                .satisfies(probe -> {
                    assertThat(probe.status()).isEqualTo(ProbeResult.Status.FAILED);
                    assertThat(probe.observed()).endsWith("expected 42, got 41.");
                });
    }

    @Test
    void aProbeThatDoesNotCompileIsAMistakeInTheRubric() {
        assertThatThrownBy(() -> grade(example("yaml"), example("c").replace("done()", "dnoe()")))
                .isInstanceOf(InputException.class)
                .hasMessageFindingMatch("rubric.yaml:\\d+: ")
                .hasMessageContaining("dnoe");
    }

    @Test
    void anUnknownJudgeIsAMistakeInTheRubric() {
        assertThatThrownBy(() -> grade(example("yaml").replace("program: exec_last_byte", "judge: programs.sings"), ""))
                .isInstanceOf(InputException.class)
                .hasMessageFindingMatch("rubric.yaml:\\d+: there is no judge 'programs.sings'");
    }
}
