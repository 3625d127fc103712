package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.build.toolchain.Toolchain;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChosenToolchainTest {
    private static final String GCC = """
            test "$1" = --version && exec echo 'gcc (made up) 99.1.0'
            exec /usr/bin/gcc -DCHOSEN=1 "$@"\
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"'', true", "x86_64-made-linux-gnu-, true", "i686-elf-, true", "x86_64-made-linux-gnu-, false"})
    void buildsWithTheFoldersTools(String prefix, boolean sandboxed) throws IOException {
        Sandbox sandbox = GuardsTest.sandbox(sandboxed).withToolchain(MadeUpToolchain.writeTo(folder, prefix, GCC));
        Builder builder = new Builder(sandbox, Builds.LIMITS);

        Build build = builder.build(needingTheChosen().submit(folder), 2);

        Builds.system(build);
        assertThat(build.repairs()).isEmpty();
        assertThat(builder.checkToolchain()).contains("gcc 99.1.0");
        assertThat(sandbox.toolchain().versions()).matches("gcc 99.1.0, as [\\d.]+, ld [\\d.]+");
    }

    @Test
    void aCrossCompilerLeavesProgramsForThisMachineToTheSystems() throws IOException {
        String onlyCompiles = "case \" $* \" in *' -c '*|*' --version '*) ;; *) exit 1;; esac\n" + GCC;
        Builder builder = builder(MadeUpToolchain.writeTo(folder, "i686-elf-", onlyCompiles));

        assertThat(builder.checkToolchain()).contains("gcc 99.1.0");
    }

    @Test
    void aCompilerWhoseDefaultIsSseUsesItOnlyIfTheMakefileAsks() throws IOException {
        Builder builder = builder(MadeUpToolchain.writeTo(folder, "", "exec /usr/bin/gcc -march=x86-64 \"$@\""));
        MadeUpTree tree = new MadeUpTree()
                .replacing("kernel/main.c", "int ticks", "#ifdef __SSE__\n#error SSE\n#endif\nint ticks");

        Builds.system(builder.build(tree.submit(folder), 2));
        Builds.assertFails(
                builder.build(tree.withMakefileLine("CFLAGS += -march=core2").submit(folder), 2), "#error SSE");
    }

    @Test
    void followsLinksIntoAnotherInstallation() throws IOException {
        Path real = MadeUpToolchain.writeTo(folder, "x86_64-made-linux-gnu-", GCC);
        Path bin = Files.createDirectories(folder.resolve("links/bin"));
        Files.createSymbolicLink(bin.resolve("gcc"), real.resolve("bin/x86_64-made-linux-gnu-gcc"));
        Builder builder = builder(bin.getParent());

        Builds.system(builder.build(needingTheChosen().submit(folder), 2));
        assertThat(builder.checkToolchain()).anyMatch(line -> line.matches("ld .* \\(the system's\\)"));
    }

    @Test
    void aBuildCannotWriteToItOrReadWhatElseLiesThere() throws IOException {
        Path tools = MadeUpToolchain.writeTo(folder, "", GCC);
        Files.setPosixFilePermissions(tools.resolve("bin"), PosixFilePermissions.fromString("rwxrwxrwx"));
        Files.writeString(tools.resolve("notes"), "private");
        MadeUpTree tree = MadeUpTree.running("cd '" + tools + "'; cat notes; touch \"$PWD/bin/new\"");

        assertThat(builder(tools).build(tree.submit(folder), 1).compiles().evidence())
                .contains("notes: No such file", "<toolchain>/bin/new': Read-only file system");
    }

    @Test
    void aFolderWithoutOneCompilerIsRefusedByName() throws IOException {
        assertRefused(folder.resolve("absent"), "does not exist");
        assertRefused(folder, "no folder bin");
        Files.createDirectory(folder.resolve("bin"));
        assertRefused(folder, "no gcc");
        MadeUpToolchain.writeTo(folder, "i686-elf-", GCC);
        assertRefused(MadeUpToolchain.writeTo(folder, "x86_64-elf-", GCC), "i686-elf-gcc and x86_64-elf-gcc");
    }

    @Test
    void tellsOfACompilerEarlierOnThePath() throws IOException {
        Path tools = MadeUpToolchain.writeTo(folder, "", GCC);
        Toolchain system = Sandbox.bubblewrap().toolchain();

        assertThat(system.passedOver(tools + "/bin:/usr/bin").orElseThrow()).endsWith("--toolchain '" + tools + "'");
        assertThat(system.passedOver("/bin:" + tools + "/bin")).isEmpty();
    }

    private static MadeUpTree needingTheChosen() {
        return new MadeUpTree().replacing("kernel/main.c", "= 1", "= CHOSEN");
    }

    private static Builder builder(Path tools) {
        return new Builder(Sandbox.bubblewrap().withToolchain(tools), Builds.LIMITS);
    }

    private static void assertRefused(Path tools, String cause) {
        assertThatThrownBy(() -> builder(tools))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
