package grade.course;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.result.Points;
import grade.review.KeyboardTeacher;
import grade.rubric.Rubric;
import grade.rubric.RubricFile;
import grade.support.Installation;
import grade.support.TerminalText;
import grade.support.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Grades {@code fixtures/class} with the real grader, in a JVM of its own, by the command that the README gives. */
@Timeout(600)
class ExampleClassTest {
    private static final Installation INSTALLATION = Installation.current();
    private static final Rubric RUBRIC =
            RubricFile.load(INSTALLATION.rubric(), INSTALLATION).rubric();

    @TempDir
    static Path work;

    private static Path launcher;
    private static Path alone;

    @BeforeAll
    @Timeout(600)
    static void gradeUndisturbed() throws IOException, InterruptedException {
        String java = Stream.of(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:+UseSerialGC",
                        "-Dgrade.home=" + INSTALLATION.home(),
                        "-Dgrade.cache=" + INSTALLATION.cache(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "grade.cli.Main")
                .map(TerminalText::shellWord)
                .collect(Collectors.joining(" "));
        launcher = Files.writeString(work.resolve("grade"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
        Files.setPosixFilePermissions(launcher, PosixFilePermissions.fromString("rwx------"));
        alone = work.resolve("alone");
        assertThat(finish(gradeClass(alone), 0)).contains("9 to grade", "7 graded, 1 without a score, 1 absent");
    }

    @Test
    void everyFinalScoreIsRight() throws IOException {
        String resubmitted =
                Points.text(25 - RUBRIC.probe("share_data.full").orElseThrow().points());
        assertThat(columns(alone, "index", "score", "earned", "status", "failed_gates", "review"))
                .containsExactly(
                        "rn0101,25,25,final,,",
                        "rn0201,0,25,provisional,deadline,",
                        "rn0300,25,25,provisional,,",
                        "rn0401," + resubmitted + "," + resubmitted + ",final,,",
                        "rn0501,0,25,provisional,name,joined_by_name",
                        "rn0601,,,absent,,",
                        "rn0701,0,0,provisional,compiles,compiles",
                        "rn0801,,,no_score,,error",
                        "rn0901,-5,25,final,,");
    }

    @Test
    void aRunThatIsInterruptedThenKilledAndResumedGivesTheSameGradebook() throws IOException, InterruptedException {
        Path out = work.resolve("killed");
        Process interrupted = gradeClass(out);
        try (BufferedReader output = interrupted.inputReader(UTF_8)) {
            assertThat(output.lines().anyMatch(line -> line.startsWith("[1/9]")))
                    .isTrue();
            // Ctrl-C reaches the whole process group.
            finish(new ProcessBuilder("bash", "-c", "kill -INT -- -" + interrupted.pid()).start(), 0);
            assertThat(interrupted.waitFor()).isEqualTo(130);
        } finally {
            interrupted.destroyForcibly();
        }

        Process killed = gradeClass(out);
        try (BufferedReader output = killed.inputReader(UTF_8)) {
            assertThat(output.lines().anyMatch(line -> line.matches("\\[1/[1-8]].*")))
                    .isTrue();
            Course second =
                    new Course(out, new SheetFiles(null, null, null), List.of(), new PrintWriter(Writer.nullWriter()));
            assertThatThrownBy(() -> second.report(List.of(), null, () -> RUBRIC))
                    .hasMessageContaining("another run is writing");
            killed.destroyForcibly().waitFor();
        } finally {
            killed.destroyForcibly();
        }
        assertThat(out.resolve("grades.csv")).doesNotExist();

        assertThat(finish(gradeClass(out), 0)).containsPattern("9 submissions; [1-7] to grade");
        assertThat(out.resolve("grades.csv")).hasSameBinaryContentAs(alone.resolve("grades.csv"));
    }

    @Test
    void aFullOutputDiskIsAClearErrorAndLosesNothing() throws IOException, InterruptedException {
        Path disk = Files.createDirectory(work.resolve("disk"));
        Path decisions = Files.writeString(work.resolve("failed.yaml"), "defence: {failed: rn0300}");
        String script = """
                cp -R "$2" out
                ! head -c 17M /dev/zero >filler
                status=0
                "$1" report out --decisions "$3" || status=$?
                echo "status $status"
                diff -r "$2" out
                rm filler
                "$1" report out --decisions "$3"
                grep rn0300 out/grades.csv
                """;
        ProcessBuilder onSmallDisk = new ProcessBuilder(Stream.of(
                        "bwrap",
                        "--dev-bind",
                        "/",
                        "/",
                        "--size",
                        16 << 20,
                        "--tmpfs",
                        disk,
                        "--chdir",
                        disk,
                        "bash",
                        "-ec",
                        script,
                        "test",
                        launcher,
                        alone,
                        decisions)
                .map(String::valueOf)
                .toList());
        onSmallDisk.environment().put("LC_ALL", "C.UTF-8");

        assertThat(finish(onSmallDisk.redirectErrorStream(true).start(), 0))
                .containsPattern("grade: cannot write .*No space left on device")
                .contains("status 3", ",-5,25,");
    }

    @Test
    void theReportAppliesADecisionAndKeepsToTheThreshold() throws IOException, InterruptedException {
        Path decisions = Files.writeString(
                work.resolve("decisions.yaml"), "waive: {student: RN 2/01, gate: deadline, reason: One second}");
        Path merged = work.resolve("merged");
        List<String> report = List.of(
                launcher.toString(),
                "report",
                merged.toString(),
                alone.toString(),
                "--decisions=" + decisions,
                "--fail-under=0");
        finish(new ProcessBuilder(report).redirectErrorStream(true).start(), 1);
        assertThat(TextFiles.read(merged.resolve("grades.csv"))).contains("bora@example.org,205,25,25,");
    }

    @Test
    void aTeacherTakesTheClassToFinalGradesInTheBrowser() throws IOException, InterruptedException {
        Path out = work.resolve("reviewed");
        finish(new ProcessBuilder("cp", "-R", alone.toString(), out.toString()).start(), 0);
        Path decisions = Files.writeString(work.resolve("own.yaml"), "# Nothing yet.\n");
        Process server = new ProcessBuilder(launcher.toString(), "review", out.toString(), "--decisions=" + decisions)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader output = server.inputReader(UTF_8);
                KeyboardTeacher teacher = new KeyboardTeacher()) {
            teacher.open(URI.create(output.readLine().replaceFirst(".* ", "")), 1400);
            workThroughTheQueue(teacher);
            holdTheDefences(teacher);
            assertThat(teacher.press("q").read("main > p")).contains("the grades are final");
            server.toHandle().destroy();
            server.waitFor();
        } finally {
            server.destroyForcibly();
        }
        assertThat(columns(out, "index", "score", "status", "review"))
                .containsExactly(
                        "rn0101,25,final,",
                        "rn0201,25,final,",
                        "rn0300,25,final,",
                        "rn0401,25,final,",
                        "rn0501,25,final,",
                        "rn0601,,absent,",
                        "rn0701,0,final,",
                        "rn0801,2.5,final,",
                        "rn0901,-5,final,");
        assertThat(out.resolve("rn0401/report.html")).content(UTF_8).contains("Odlično, Đuro!", "The task was unclear");
        assertThat(decisions).content(UTF_8).startsWith("# Nothing yet.\n").contains("reason: One second}");
    }

    private static void workThroughTheQueue(KeyboardTeacher teacher) throws InterruptedException {
        teacher.goTo("rn0801", "error").press("o", Keys.TAB, "2,5", Keys.TAB, "Read on her laptop", Keys.ENTER);
        teacher.goTo("rn0801", "deadline").press("e", Keys.TAB, "A doctor's note", Keys.ENTER);
        teacher.goTo("rn0201", "deadline").press("f", Keys.ENTER).press("u").press("k");
        teacher.goTo("rn0201", "deadline").press("e", Keys.ESCAPE, "w", "One second", Keys.ENTER);
        assertThat(teacher.read("#message")).contains("rn0201", "25 / 25");
        teacher.goTo("rn0501", "name").press("w", Keys.ENTER);
        assertThat(teacher.goTo("rn0701", "compiles").read("details.file summary"))
                .endsWith("shared_calls.c");
        teacher.press("f", Keys.ENTER).goTo("rn0501", "joined_by_name");
        while (!teacher.read("h1").equals("Nothing waits for a decision")) {
            teacher.press("s", Keys.ENTER);
        }
    }

    private static void holdTheDefences(KeyboardTeacher teacher) throws InterruptedException {
        for (String student : List.of("primeric", "Bora", "rn0300", "ema", "goca", "sablonic", "djura")) {
            teacher.press("/").press(student, Keys.ENTER).press("p");
        }
        teacher.press("m", "Odlično, Đuro!", Keys.TAB, Keys.ENTER);
        teacher.click(".fault .action summary");
        teacher.press(Keys.ARROW_DOWN, Keys.TAB, Keys.TAB, "The task was unclear", Keys.ENTER);
        assertThat(teacher.read("#message")).contains("for everyone who fails it");
        teacher.press("/").press("laznic", Keys.ENTER).press("p").press("x");
        assertThat(teacher.read(".figure strong")).isEqualTo("-5");
    }

    private static Process gradeClass(Path out) throws IOException {
        Path script = INSTALLATION.home().resolve("fixtures/class/grade-class");
        ProcessBuilder command = new ProcessBuilder(
                "setsid", "env", "--default-signal=INT", script.toString(), out.toString(), "--jobs=2");
        command.environment().put("GRADE", launcher.toString());
        return command.redirectErrorStream(true).start();
    }

    private static String finish(Process run, int status) throws IOException, InterruptedException {
        String output = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(output).isEqualTo(status);
        return output;
    }

    private static List<String> columns(Path out, String... names) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        try (CSVParser rows = CSVParser.parse(TextFiles.read(out.resolve("grades.csv")), format)) {
            return rows.stream()
                    .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining(",")))
                    .toList();
        }
    }
}
