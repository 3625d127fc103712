package grade.source;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.FileChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangesTest {
    @TempDir
    Path starter;

    @TempDir
    Path tree;

    @Test
    void addedChangedAndRemovedSourcesAreListed() throws IOException {
        Files.writeString(starter.resolve("Makefile"), "a\nb\nc\n");
        Files.writeString(tree.resolve("Makefile"), "a\r\nč\r\nc\r\n");
        Files.writeString(starter.resolve("gone.c"), "old\n");
        Files.writeString(tree.resolve("new.h"), "one\ntwo\n");

        assertThat(Changes.between(starter, tree))
                .containsExactly(
                        new FileChange("Makefile", 1, 1, "@@ -1,3 +1,3 @@\n a\n-b\n+č\n c\n"),
                        new FileChange("gone.c", 0, 1, "@@ -1 +0,0 @@\n-old\n"),
                        new FileChange("new.h", 2, 0, "@@ -0,0 +1,2 @@\n+one\n+two\n"));
    }

    @Test
    void lineEndingsLinksAndOtherFilesAreNoChange() throws IOException {
        Files.writeString(starter.resolve("same.c"), "a\nb\n");
        Files.writeString(tree.resolve("same.c"), "a \r\nb");
        Files.createSymbolicLink(tree.resolve("link.c"), Files.writeString(tree.resolve("notes.txt"), "notes\n"));

        assertThat(Changes.between(starter, tree)).isEmpty();
    }

    @Test
    void longDiffsAreCutShortAndStillCounted() throws IOException {
        for (int file = 0; file < 12; file++) {
            Files.writeString(tree.resolve(file + ".c"), "statement();\n".repeat(5000));
        }

        List<FileChange> changes = Changes.between(starter, tree);

        assertThat(changes).hasSize(12).allSatisfy(change -> {
            assertThat(change.added()).isEqualTo(5000);
            assertThat(change.diff()).endsWith("left out.\n").hasSizeLessThan(50_000);
        });
        assertThat(changes.stream().mapToInt(change -> change.diff().length()).sum())
                .isLessThan(400_000);
    }
}
