package grade.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.intake.Submission;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a build ends, none of its processes stays. */
class LeftoversTest {
    /** Also what tells this test's processes from others. */
    private final String seconds =
            "20." + Integer.toUnsignedString(UUID.randomUUID().hashCode());

    @TempDir
    Path folder;

    /** The grader that a test kills. */
    public static void main(String[] arguments) {
        Submission submission = MadeUpTree.running(arguments[1]).submit(Path.of(arguments[2]));
        builder(Boolean.parseBoolean(arguments[0])).build(submission, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterTheBuild(boolean sandboxed) throws InterruptedException {
        String command = (sandboxed ? "setsid " : "") + "sleep " + seconds + " & sleep 0.1";
        Builds.system(builder(sandboxed).build(MadeUpTree.running(command).submit(folder), 1));
        awaitSleepers(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterAnInterrupt(boolean sandboxed) throws InterruptedException {
        Submission submission = MadeUpTree.running("sleep " + seconds).submit(folder);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        Future<Build> build = thread.submit(() -> builder(sandboxed).build(submission, 1));
        ProcessHandle sleeper = awaitSleepers(1).get(0);
        assertThat(sleeper.info().user().orElse("")).isNotEqualTo("root");
        thread.shutdownNow();
        assertThatThrownBy(build::get)
                .cause()
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("interrupted");
        awaitSleepers(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterTheGraderIsKilled(boolean sandboxed) throws IOException, InterruptedException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Process grader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LeftoversTest.class.getName(),
                        Boolean.toString(sandboxed),
                        "sleep " + seconds + " & sleep " + seconds,
                        folder.toString())
                .start();
        try {
            awaitSleepers(2);
        } finally {
            grader.destroyForcibly().waitFor();
        }
        awaitSleepers(0);
    }

    private static Builder builder(boolean sandboxed) {
        return sandboxed ? Builds.BUILDER : Builds.UNSANDBOXED;
    }

    /** Gives up well before they would end by themselves. */
    private List<ProcessHandle> awaitSleepers(int count) throws InterruptedException {
        for (int tries = 0; tries < 200 && sleepers().size() != count; tries++) {
            Thread.sleep(50);
        }
        List<ProcessHandle> sleepers = sleepers();
        assertThat(sleepers).hasSize(count);
        return sleepers;
    }

    private List<ProcessHandle> sleepers() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").matches("\\S*sleep " + seconds))
                .toList();
    }
}
