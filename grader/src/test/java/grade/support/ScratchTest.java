package grade.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
    @TempDir
    Path temporary;

    /** Prints the path of a folder that it never closes, and runs until its input ends. */
    static final class Holder {
        private Holder() {}

        public static void main(String[] arguments) throws IOException {
            System.out.println(Scratch.createIn(Path.of(arguments[0])).path());
            System.in.transferTo(System.out);
        }
    }

    /** Sweeps without pause, as other runs do once when they start. */
    static final class Sweeper {
        private Sweeper() {}

        public static void main(String[] arguments) throws IOException {
            Path parent = Path.of(arguments[0]);
            System.out.println(parent);
            while (Files.exists(parent)) {
                Scratch.sweep(parent, Files.getOwner(parent));
            }
        }
    }

    private Process start(Class<?> program) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), program.getName(), temporary.toString())
                .start();
    }

    private static Path folderOf(Process holder) throws IOException {
        return Path.of(holder.inputReader(UTF_8).readLine());
    }

    @Test
    void closingRemovesWhateverABuildLeftAndFollowsNoLink(@TempDir Path outside) throws IOException {
        Path kept = Files.writeString(outside.resolve("kept"), "kept");
        try (Scratch scratch = Scratch.createIn(temporary)) {
            assertThat(scratch.path()).isEmptyDirectory();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(scratch.path())))
                    .isEqualTo("rwx------");
            Files.createSymbolicLink(scratch.path().resolve("link"), outside);
            Path locked = Files.createDirectories(scratch.path().resolve("locked/inner"))
                    .getParent();
            Files.setPosixFilePermissions(locked, Set.of());
            String longPath = ("x".repeat(200) + "/").repeat(15);
            Files.createDirectories(scratch.path().resolve("lower/" + longPath));
            Path upper = Files.createDirectories(scratch.path().resolve("upper/" + longPath));
            Files.move(scratch.path().resolve("lower"), upper.resolve("lower"));
        }
        assertThat(temporary).isEmptyDirectory();
        assertThat(kept).exists();
    }

    @Test
    void aKilledRunIsSweptAndALiveOneIsNot() throws IOException, InterruptedException {
        Process live = start(Holder.class);
        Process killed = start(Holder.class);
        try {
            Path liveFolder = folderOf(live);
            Path leftover = folderOf(killed);
            killed.toHandle().destroyForcibly();
            killed.waitFor();
            assertThat(leftover).exists();

            Scratch.createIn(temporary).close();

            assertThat(leftover).doesNotExist();
            assertThat(liveFolder).exists();
            live.getOutputStream().close();
            live.waitFor();
            assertThat(temporary).isEmptyDirectory();
        } finally {
            live.destroy();
            killed.destroy();
        }
    }

    @Test
    void anotherRunsSweepNeverTakesAFolderThatIsBeingMade() throws IOException, InterruptedException {
        Process sweeper = start(Sweeper.class);
        try {
            assertThat(folderOf(sweeper)).isEqualTo(temporary);
            for (int i = 0; i < 3000; i++) {
                try (Scratch scratch = Scratch.createIn(temporary)) {
                    assertThat(scratch.path()).isDirectory();
                    assertThat(Path.of(scratch.path() + ".lock")).exists();
                }
            }
            assertThat(sweeper.isAlive()).isTrue();
        } finally {
            sweeper.destroy();
            sweeper.waitFor();
        }
    }
}
