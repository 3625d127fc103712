package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.build.sandbox.Confinement;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolchainTest {
    private static final List<String> NEEDED = List.of(
            "make", "gcc", "as", "ld", "objcopy", "objdump", "addr2line", "perl", "prlimit", "setpriv", "env", "sh");

    /** The only folder on the search path. */
    @TempDir
    Path bin;

    @TempDir
    Path folder;

    @BeforeEach
    void passOnToTheRealTools() throws IOException {
        Files.setPosixFilePermissions(bin, PosixFilePermissions.fromString("rwxr-xr-x"));
        for (String tool : NEEDED) {
            replace(tool, "exec " + Confinement.bubblewrap().find(tool).orElseThrow() + " \"$@\"");
        }
    }

    @Test
    void listsEachToolWithItsVersion() {
        Sandbox.bubblewrap().check();
        assertThat(Builds.BUILDER.checkToolchain()).hasSize(8).allMatch(line -> line.matches("\\w+ \\d+\\.[\\d.]+"));
    }

    @Test
    void aMissingToolIsNotTheStudentsFault() throws IOException {
        Files.delete(bin.resolve("gcc"));
        Files.delete(bin.resolve("ld"));
        assertBuildThrows(false, "needs gcc, ld", "apt install gcc binutils");
    }

    @Test
    void norIsACompilerForAnotherProcessor() throws IOException {
        replace("gcc", "test $1 = --version || { echo 'gcc: error: unrecognized option -m32'; exit 1; }");
        assertBuildThrows(false, "cannot make 32-bit x86 programs", "unrecognized option");
    }

    @Test
    void norIsAMissingSandbox() {
        assertBuildThrows(true, "bwrap is not installed", "--no-sandbox");
    }

    @Test
    void norIsASandboxThatCannotStart() throws IOException {
        replace("bwrap", "echo 'bwrap: No permissions to create new namespace' >&2; exit 1");
        assertBuildThrows(true, "No permissions to create new namespace", "user namespaces", "--no-sandbox");
        assertThatThrownBy(sandbox(true)::check).isInstanceOf(GraderException.class);
    }

    @Test
    void anOlderBubblewrapStillLimitsDiskAndNamespaces() throws IOException {
        replace("bwrap", """
                for word; do case $word in --size|--disable-userns) echo "bwrap: Unknown option $word" >&2; exit 1;; esac; done
                exec /usr/bin/bwrap "$@"\
                """);
        Sandbox older = new Sandbox(new Confinement(true, bin + ":/usr/bin:/bin", folder), null);
        // The stand-ins are not visible inside, so only bubblewrap itself may be one.
        for (String tool : NEEDED) {
            Files.delete(bin.resolve(tool));
        }
        Builder builder = new Builder(older, Builds.LIMITS);

        Builds.system(builder.build(new MadeUpTree().submit(folder), 2));
        assertThat(older.toolchain().confinement().usesOlderBubblewrap()).isTrue();
        assertThat(builder.build(MadeUpTree.running("unshare --user true").submit(folder), 1)
                        .compiles()
                        .evidence())
                .contains("unshare failed: Operation not permitted");
        Builds.assertFails(
                builder.build(
                        MadeUpTree.running("for i in 1 2 3; do head -c 8M /dev/zero > $i; done; sleep 9")
                                .submit(folder),
                        1),
                "more than 16 MB to disk");
    }

    private Sandbox sandbox(boolean isolated) {
        return new Sandbox(new Confinement(isolated, bin.toString(), folder), null);
    }

    private void replace(String tool, String script) throws IOException {
        Files.deleteIfExists(bin.resolve(tool));
        Files.writeString(bin.resolve(tool), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(bin.resolve(tool), PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private void assertBuildThrows(boolean isolated, String... parts) {
        Builder builder = new Builder(sandbox(isolated), Builds.LIMITS);
        assertThatThrownBy(() -> builder.build(new MadeUpTree().submit(folder), 1))
                .isInstanceOf(GraderException.class)
                .hasMessageContainingAll(parts);
    }
}
