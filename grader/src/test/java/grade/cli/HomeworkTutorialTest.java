package grade.cli;

import static org.assertj.core.api.Assertions.assertThat;

import grade.support.Installation;
import grade.support.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/homework-tutorial.md, and looks for the output that it shows. */
class HomeworkTutorialTest {
    private static final Path HOME = Installation.current().home();
    private static final String PAGE = TextFiles.read(HOME.resolve("docs/homework-tutorial.md"));

    private static List<String> blocks(String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(PAGE)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void everyCommandDoesWhatThePageSays(@TempDir Path folder) throws IOException {
        String script =
                "PATH=$1:$PATH\n" + String.join("", blocks("sh")) + "kit/grade doctor --debug --homework getppid";

        Call call = Call.bash(folder, Map.of(), script, HOME).expect(0);

        assertThat(call.out()).containsSubsequence(blocks("text")).contains("reference  none");
        assertThat(call.err()).containsOnlyOnce("DEBUG Pipeline").contains("DEBUG Workspace - running");
        assertThat(Call.grade("report", folder.resolve("reports")).expect(2).err())
                .contains("with --homework", "getppid");
        Call.grade("report", folder.resolve("reports"), "--homework", folder.resolve("getppid"))
                .expect(0);
        assertThat(Stream.of("rubric.yaml", "probes/parent.c")
                        .flatMap(
                                file -> TextFiles.read(folder.resolve("getppid").resolve(file))
                                        .lines()))
                .hasSizeLessThan(40);
    }

    @Test
    void aNewHomeworkOverwritesNothing(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("rubric.yaml"), "mine");

        assertThat(Call.grade("homework", "new", folder).expect(2).err()).contains("is there already");
        assertThat(folder.resolve("rubric.yaml")).hasContent("mine");
    }

    @Test
    void anUnknownHomeworkIsAnsweredWithTheKnownOnes() {
        assertThat(Call.grade("homework", "list").expect(0).out()).startsWith("default ");
        assertThat(Call.grade("doctor", "--homework", "absent").expect(2).err())
                .contains("the bundled homeworks are default");
    }
}
