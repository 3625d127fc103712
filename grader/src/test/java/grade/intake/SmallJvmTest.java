package grade.intake;

import static grade.intake.Zips.tinyTree;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.entry.FileNames;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only a JVM of its own can show: the C locale, a small heap, and which classes get loaded. */
class SmallJvmTest {
    @RegisterExtension
    final Desk desk = new Desk();

    /** Prints each submission's digest, or its refusal. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] sources) {
            for (String source : sources) {
                try {
                    System.out.println(new Intake(Desk.limits(200, 500, 20_000, 32))
                            .open(source, Path.of("scratch"))
                            .digest());
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void intakeNeedsNoLocaleNoJGitAndLittleMemory() throws IOException, InterruptedException {
        Path sources = Files.createDirectory(desk.path("sources"));
        Zips named = tinyTree().file("reči/čvor.txt", "x");
        Submission expected = desk.open(named);
        Files.move(expected.tree(), FileNames.resolve(sources, "1-đak"));
        named.in("šuma").fromWindows().write(FileNames.resolve(sources, "2-žika.zip"));
        tinyTree().emptyFiles(60_000).write(sources.resolve("3.zip"));
        tinyTree().lyingBomb("zeros", 48).write(sources.resolve("4.zip"));

        // The shell expands the names, so that they arrive as bytes whatever this JVM's locale is.
        ProcessBuilder jvm = new ProcessBuilder(
                "sh",
                "-c",
                "exec \"$@\" sources/*",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xlog:class+load:file=classes.log",
                "-cp",
                System.getProperty("java.class.path"),
                Opener.class.getName());
        jvm.environment().put("LC_ALL", "C");
        Process process =
                jvm.directory(desk.path("").toFile()).redirectErrorStream(true).start();
        List<String> lines = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();

        assertThat(lines)
                .containsExactly(
                        expected.digest(),
                        expected.digest(),
                        "3.zip holds more than 20000 files and folders (the limit entries)",
                        "4.zip is damaged: \"zeros\" is not of the size that it declares");
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(desk.path("classes.log")))
                .contains("grade.intake.tree.TreeCopy")
                .doesNotContain("org.eclipse.jgit");
    }
}
