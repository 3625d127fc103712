package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
    @TempDir
    Path folder;

    @Test
    void thisMachineAndTheBundledRubricAreSound() {
        assertThat(Call.grade("doctor").expect(0).out())
                .contains("bubblewrap starts", "gcc ", "passes every probe")
                .endsWith("Ready to grade.\n");
    }
}
