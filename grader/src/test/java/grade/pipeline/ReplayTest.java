package grade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReplayTest {
    @Test
    void keepsWhatDecidesAVerdictAndNeverSwitchesTheSandboxOff() {
        Settings settings = new Settings(
                Path.of("/home/teacher/mine.yaml"),
                Settings.EmulatorKind.QEMU,
                "/home/teacher/starter",
                false,
                true,
                7L,
                Map.of("probe_seconds", "30"),
                List.of("a"));

        assertThat(ReplayCommand.command("a.zip", settings))
                .isEqualTo("grade a.zip --rubric=mine.yaml --emulator=qemu --seed=7 --limit=probe_seconds=30");
        assertThat(ReplayCommand.options(settings))
                .containsExactly("--rubric=mine.yaml", "--starter=starter", "--limit=probe_seconds=30");
    }

    @Test
    void aStudentsNameStaysOneFileName() {
        assertThat(ReplayCommand.command("--no-sandbox", Settings.DEFAULT)).isEqualTo("grade ./--no-sandbox");
        assertThat(ReplayCommand.command("a; $(b).zip", Settings.DEFAULT)).isEqualTo("grade 'a; $(b).zip'");
    }
}
