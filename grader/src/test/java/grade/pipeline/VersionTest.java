package grade.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import grade.benchmark.Copies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VersionTest {
    @TempDir
    Path folder;

    @Test
    void theDigestFollowsTheCodeInAFolderAndInAJar() throws IOException {
        List<String> first = digestsOf("one");

        assertThat(digestsOf("two")).doesNotContainAnyElementsOf(first);
        assertThat(digestsOf("one")).isEqualTo(first);
    }

    private List<String> digestsOf(String code) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path jar = Path.of(classes + ".jar");
        Files.writeString(classes.resolve("A.class"), code);
        Copies.zip(classes, "", jar);
        return List.of(Version.digestOf(classes), Version.digestOf(jar));
    }
}
