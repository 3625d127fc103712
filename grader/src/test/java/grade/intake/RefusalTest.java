package grade.intake;

import static grade.intake.Zips.tinyTree;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
    @RegisterExtension
    final Desk desk = new Desk();

    static Stream<Arguments> unusable() {
        byte[] whole = tinyTree().bytes();
        byte[] noise = new byte[(2 << 20) + 1];
        new Random(1).nextBytes(noise);
        return Stream.of(
                arguments("is empty", new byte[0]),
                arguments("is empty: it holds no files", Zips.empty().bytes()),
                arguments("is not a zip", bytes("int main;")),
                arguments("is a RAR archive, not a zip", bytes("Rar!\032\007\001\0")),
                arguments("is a 7z archive that is truncated", bytes("7z\274\257'\034")),
                arguments("is a gzip archive that is truncated", bytes("\037\213\010\0")),
                arguments("is empty: it holds no files", bytes("\0".repeat(257) + "ustar\0")),
                arguments("is encrypted", tinyTree().encrypted()),
                arguments("is truncated", Arrays.copyOf(whole, whole.length / 2)),
                arguments("uses compression method 14", tinyTree().withMethod(14)),
                arguments("holds \"Makefile\", which is damaged", tinyTree().withWrongChecksums()),
                arguments(
                        "holds no xv6 tree: no folder",
                        Zips.empty().file("exec.c", "int x;").bytes()),
                arguments(
                        "holds \"work.rar\", which is a RAR archive",
                        Zips.empty().file("work.rar", "Rar!").bytes()),
                arguments(
                        "holds no xv6 tree but 2 zips",
                        tinyTree().zippedAgain("a.zip").file("b.zip", whole).bytes()),
                arguments(
                        "holds \"a.zip\", which is encrypted",
                        Zips.empty().file("a.zip", tinyTree().encrypted()).bytes()),
                arguments(
                        "holds two different xv6 trees, in \"a\" and in \"b\"",
                        tinyTree()
                                .in("a")
                                .with(tinyTree().file("user/new.c", "").in("b"))
                                .bytes()),
                arguments(
                        "holds \"Makefile\" both as a folder and as a file",
                        tinyTree().file("Makefile/x", "").bytes()),
                arguments(
                        "holds a name that no file can have: \"a\\x00\"",
                        tinyTree().file("a\0", "").bytes()),
                arguments(
                        "holds a name that no file can have",
                        tinyTree().file("ž".repeat(128), "").bytes()),
                arguments(
                        "holds a path that is too long",
                        tinyTree().file("a/".repeat(2000) + "b", "").bytes()),
                arguments("is larger than 2 MB", tinyTree().file("noise", noise).bytes()),
                arguments(
                        "unpacks to more than 8 MB",
                        tinyTree().bomb("a", 5).bomb("b", 4).bytes()),
                arguments(
                        "is damaged: \"a\" is not of the size that it declares",
                        tinyTree().lyingBomb("a", 9).bytes()),
                arguments(
                        "holds more than 300 files", tinyTree().emptyFiles(297).bytes()),
                arguments(
                        "has folders nested more than 8 deep",
                        tinyTree().file("a/".repeat(9) + "b", "").bytes()));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unusable")
    void theMessageNamesTheCause(String cause, byte[] zip) {
        assertThat(desk.refusal(zip)).startsWith("work.zip " + cause);
    }

    @Test
    void justInsideTheLimitsPasses() {
        Zips zip = tinyTree().bomb("a/".repeat(8) + "b", 7).emptyFiles(280);
        assertThat(desk.open(zip).tree().resolve("a/".repeat(8) + "b")).hasSize(7 << 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../../escaped", "kernel/../../../../escaped", "..\\..\\..\\escaped", "C:\\escaped"})
    void anEntryThatPointsOutIsRefused(String name) {
        assertThat(desk.refusal(tinyTree().file(name, "x"))).contains("points out of its folder");
        assertThat(desk.path("escaped")).doesNotExist();
    }

    @Test
    void anAbsoluteEntryIsRefused() {
        byte[] zip = tinyTree().file(desk.path("escaped").toString(), "x").bytes();
        assertThatThrownBy(() -> desk.open(zip)).hasMessageContaining("points out of its folder");
        assertThat(desk.path("escaped")).doesNotExist();
    }

    @Test
    void zipsInZipsEnd() {
        Zips zip = tinyTree().zippedAgain("1.zip").zippedAgain("2.zip").zippedAgain("3.zip");
        assertThat(desk.open(zip).tree().resolve("Makefile")).exists();
        assertThat(desk.refusal(zip.zippedAgain("4.zip"))).endsWith("nested only 3 deep");
    }

    @Test
    void aMissingFileIsNamedHarmlessly() {
        assertThat(desk.refusal(desk.path("gone\033[2J.zip").toString())).isEqualTo("gone\\x1b[2J.zip does not exist");
        assertThat(desk.refusal("")).isEqualTo("the submission does not exist");
    }

    @Test
    void aFolderHasTheSameLimits() throws IOException {
        Path folder = desk.open(tinyTree()).tree();
        Files.write(folder.resolve("large"), new byte[9 << 20]);
        assertThat(desk.refusal(folder.toString())).startsWith("tree unpacks to more than 8 MB");
    }

    @Test
    void aScratchFolderThatCannotBeWrittenIsOurFailure() throws IOException {
        Files.writeString(desk.path("scratch"), "in the way");
        assertThatThrownBy(() -> desk.open(tinyTree()))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("temporary folder");
    }
}
