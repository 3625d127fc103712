package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.support.Installation;
import java.io.IOException;
import java.nio.file.Files;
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

    @Test
    void aProbeThatTheReferenceFailsIsNamedEvenIfItIsOnlyAdvice() throws IOException {
        Path rubric = rubricWith("share_name_buffer.c", """
                #include "homework.h"
                void probe(void) { expect("One", 1, 2); }
                """);

        Call call = Call.grade("doctor", "--rubric", rubric).expect(3);

        assertThat(call.out()).endsWith("reference  FAILED\n");
        assertThat(call.err().lines().skip(1)).singleElement().asString().contains("share_data.name_buffer");
    }

    /** The bundled rubric, with one of its programs replaced. */
    private Path rubricWith(String program, String code) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("probes")).resolve(program), code);
        return Files.copy(Installation.current().rubric(), folder.resolve("rubric.yaml"));
    }
}
