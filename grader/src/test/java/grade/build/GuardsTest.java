package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.build.make.BuildSources;
import grade.build.sandbox.BuildClock;
import grade.build.sandbox.Confinement;
import grade.build.sandbox.Workspace;
import grade.intake.Submission;
import grade.rubric.Limits;
import grade.support.Installation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
    private static final String SECRET = "a neighbour's answer";

    @TempDir
    Path folder;

    private Path secret;

    /** Open to all, so that nothing but the sandbox stands in the way. */
    @BeforeEach
    void leaveASecretInTheOpen() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        secret = Files.writeString(folder.resolve("secret"), SECRET);
        Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-r--r--"));
    }

    @Test
    void cannotWriteOutside() {
        Path target = folder.resolve("target");
        Builds.assertFails(Builds.build(HostileTrees.writesTo(target), folder), "make failed");
        assertThat(target).doesNotExist();
        Builds.UNSANDBOXED.build(HostileTrees.writesTo(target).submit(folder), 1);
        assertThat(target).hasContent(HostileTrees.MARK);
    }

    @Test
    void cannotReadANeighbourOrTheRubric() {
        for (Path file : List.of(secret, Installation.current().rubric())) {
            assertThat(file).exists();
            assertThat(Builds.build(HostileTrees.reads(file), folder).compiles().evidence())
                    .contains("No such file");
        }
        Build open = Builds.UNSANDBOXED.build(HostileTrees.reads(secret).submit(folder), 1);
        assertThat(open.compiles().evidence()).contains(SECRET);
    }

    @Test
    void cannotReadAGraderInstalledAmongTheSystemsFolders() {
        Path standIn = Path.of("/usr/include/linux");
        Submission submission =
                MadeUpTree.running("test -e " + standIn + "/errno.h").submit(folder);
        Builds.system(Builds.BUILDER.build(submission, 1));
        Builder builder =
                new Builder(new Sandbox(new Confinement(true, "/usr/bin:/bin", standIn), null), Builds.LIMITS);
        Builds.assertFails(builder.build(submission, 1), "make failed");
    }

    @Test
    void cannotConnect() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 4, InetAddress.getLoopbackAddress())) {
            Submission submission =
                    HostileTrees.connectsTo(server.getLocalPort()).submit(folder);
            assertThat(Builds.BUILDER.build(submission, 1).compiles().evidence())
                    .contains("no connection");
            server.setSoTimeout(50);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
            Builds.system(Builds.UNSANDBOXED.build(submission, 1));
        }
    }

    @Test
    void hasOneWritablePlaceAndNoneOfOurEnvironment() {
        MadeUpTree tree = MadeUpTree.running(
                "(for d in / /dev /dev/shm /usr /usr/bin /etc /tmp .; do test -w $d && echo $d; done; env) > fs.img");
        assertThat(Builds.text(Builds.system(Builds.build(tree, folder)).dataDisk())
                        .lines()
                        .map(line -> line.replaceFirst("=.*", "")))
                .contains("/tmp", ".", "PATH")
                .isSubsetOf(
                        "/tmp . PATH HOME TMPDIR LC_ALL TZ SOURCE_DATE_EPOCH PWD GLIBC_TUNABLES SHLVL _ MAKEFLAGS MFLAGS MAKELEVEL"
                                .split(" "));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void takesOutOnlyRegularFilesOfBoundedSize(boolean sandboxed) {
        Builder builder = new Builder(sandbox(sandboxed), Builds.LIMITS);
        assertStops(builder, HostileTrees.linksTo(secret), "fs.img is a link");
        assertStops(builder, MadeUpTree.running("mkfifo fs.img"), "fs.img is a link or not a regular file");
        assertStops(builder, MadeUpTree.running("mv kernel k; ln -s k kernel"), "kernel/kernel is a link");
        assertStops(builder, HostileTrees.makesHugeImage(Builds.LIMITS), "fs.img takes the outputs past 4 MB");
        Submission linkedProgram =
                MadeUpTree.running("ln -s " + secret + " user/_secret").submit(folder);
        assertThat(Builds.system(builder.build(linkedProgram, 1)).programs()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void limitsProcessesMemoryAndOutput(boolean sandboxed) {
        Limits limits = Builds.LIMITS;
        Builder builder = new Builder(sandbox(sandboxed), limits);
        assertStops(builder, HostileTrees.startsTooManyProcesses(limits), "starts more than 32 processes");
        assertStops(builder, HostileTrees.takesTooMuchMemory(limits), "more than 256 MB of memory");
        assertStops(builder, HostileTrees.takesTooMuchMemoryTogether(limits), "more than 256 MB of memory");
        assertStops(builder, HostileTrees.floodsOutput(limits), "prints more than 64 KB");
    }

    @Test
    void limitsDisk() {
        assertStops(Builds.BUILDER, HostileTrees.fillsTheDisk(Builds.LIMITS), "more than 16 MB to disk");
        assertStops(Builds.BUILDER, new MadeUpTree().with("video", "x".repeat(17 << 20)), "more than 16 MB to disk");
        assertStops(Builds.UNSANDBOXED, MadeUpTree.running("head -c 17M /dev/zero > big"), "more than 16 MB to disk");
    }

    @Test
    void parallelBuildsDoNotShareALimitOnProcesses() {
        Submission crowded = MadeUpTree.running("for i in $(seq 22); do sleep 1 & done; wait")
                .submit(folder);
        Limits limits = Builds.LIMITS;
        // One attempt each: a builder would hide a clash by trying again.
        Supplier<Boolean> make = () -> {
            try (Workspace workspace = Workspace.open(Confinement.bubblewrap(), limits)) {
                new BuildSources(crowded.tree()).copyTo(workspace);
                return workspace.run(List.of("make")).succeeded();
            }
        };
        CompletableFuture<Boolean> other = CompletableFuture.supplyAsync(make);
        assertThat(List.of(make.get(), other.join())).containsOnly(true);
    }

    @Test
    void stopsABuildThatDoesNotEnd() {
        Limits limits = Builds.withSeconds(1);
        assertStops(new Builder(Sandbox.bubblewrap(), limits), HostileTrees.spins(limits), "does not end");
        assertStops(new Builder(Sandbox.none(), limits), HostileTrees.sleeps(limits), "does not end");
    }

    @Test
    void waitingForABusyHostIsNotTheBuildsTime() {
        BuildClock starved = new BuildClock(Builds.withSeconds(100));
        starved.advance(400_000, 20_000, true);
        assertThat(List.of(starved.ranOut(), starved.hostTooSlow())).containsExactly(false, false);
        starved.advance(101_000, 5_000, true);
        assertThat(List.of(starved.ranOut(), starved.hostTooSlow())).containsExactly(false, true);

        BuildClock asleep = new BuildClock(Builds.withSeconds(100));
        asleep.advance(101_000, 0, false);
        assertThat(asleep.ranOut()).isTrue();
    }

    private void assertStops(Builder builder, MadeUpTree tree, String reason) {
        Build build = builder.build(tree.submit(folder), 2);
        Builds.assertFails(build, reason);
        assertThat(build.review()).hasSize(1);
    }

    static Sandbox sandbox(boolean sandboxed) {
        return sandboxed ? Sandbox.bubblewrap() : Sandbox.none();
    }
}
