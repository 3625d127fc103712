package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static grade.course.Classroom.ids;
import static grade.course.Classroom.notes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.course.sources.SourceFile;
import grade.result.GateResult.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class InputsTest extends ClassroomTest {
    private static final String INSIDE = "Homework (File responses)/Zip (File responses)/";

    @Test
    void everyFileInAFolderGetsARowOrANote() throws IOException {
        tree("zips/os_2022_d3_djura_probic_rn0301/domaci3", "6");
        room.handIn("205/" + ANA, "8")
                .handIn("os_2022_d3_bora_uzoric_rn0201.rar", "junk")
                .handIn("notes.pdf", "")
                .handIn(".DS_Store", "")
                .handIn("__MACOSX/._a.zip", "");
        Files.createSymbolicLink(room.zips.resolve("205/loop"), room.zips);
        Outcome outcome = room.batch();
        assertThat(ids(outcome)).containsExactly("rn0101", "rn0201", "rn0301");
        assertThat(room.result("rn0301").score()).isEqualTo(6);
        assertThat(outcome.results().review().get(0).details().lines())
                .containsExactly(
                        "205/loop: a link, which is not followed",
                        "notes.pdf: not an archive, and its name holds no index");

        tree("zips/os_2022_d3_djura_probic_rn0301/domaci3", "7");
        room.batch();
        assertThat(room.result("rn0301").score()).isEqualTo(7);
    }

    @Test
    void theTeachersOwnFilesMayLieAmongTheZips() {
        room.handIn(ANA, "8").batch(room.root);
        Outcome outcome = room.batch(room.root);
        assertThat(ids(outcome)).containsExactly("rn0101");
        assertThat(outcome.results().review()).isEmpty();
    }

    @Test
    void aDownloadComesInPartsAndAMissingOneIsNoticed() throws IOException {
        Path first = download(1, Map.of(INSIDE + ANA, "8", INSIDE + "readme.txt", ""));
        Path second = download(2, Map.of("../../" + BORA, "7"));
        assertThat(notes(room.batch(first))).contains("Z-002.zip, a part of the download, was not given", "readme.txt");
        Outcome outcome = room.batch(first, second);
        assertThat(notes(outcome)).doesNotContain("missing_part");
        assertThat(room.gate("rn0101", "name").status()).isEqualTo(Status.PASSED);
        assertThat(room.result("rn0201").score()).isEqualTo(7);
        assertThat(room.grader.graded).containsExactly(ANA, BORA);
    }

    @Test
    void aRenamedDownloadIsKnownByWhatItHolds() throws IOException {
        Path renamed = Files.move(download(1, Map.of(ANA, "8", BORA, "7")), room.root.resolve("class.zip"));
        assertThat(ids(room.batch(renamed))).containsExactly("rn0101", "rn0201");
    }

    @Test
    void aTruncatedDownloadIsRefused() throws IOException {
        Path download = download(1, Map.of(ANA, "8"));
        Files.write(download, Arrays.copyOf(Files.readAllBytes(download), 60));
        assertThatThrownBy(() -> room.batch(download)).hasMessageContaining("is not a whole zip");
    }

    @Test
    void aFileOverTheLimitGetsARowAndABombIsRefused() throws IOException {
        room.grader.limitMegabytes(1);
        String megabyte = " ".repeat(1 << 20);
        room.batch(download(1, Map.of(ANA, "8" + megabyte, BORA, "7")));
        assertThat(room.result("rn0101").error().message()).contains("'archive_megabytes' is 1");
        assertThat(room.grader.graded).containsExactly(BORA);

        Path bomb = download(1, Map.of(ANA, megabyte, BORA, megabyte));
        assertThatThrownBy(() -> room.batch(bomb)).hasMessageContaining("unpacks to 2 MB");
    }

    @Test
    void aListOfRepositoriesIsGradedAgainOnlyWhereOneHasChanged() throws IOException, InterruptedException {
        String ana = repository("os_2022_d3_ana_primeric_rn0101", "8");
        String bora = repository("xv6", "5");
        Path list = room.write("urls.txt", "# homework 3\n" + ana + "\n\nRN 2/01, " + bora + "\n" + bora + "-gone\n");
        assertThat(ids(room.batch(list))).hasSize(3).contains("rn0101", "rn0201");

        room.grader.graded.clear();
        repository("xv6", "6");
        room.batch(list);
        assertThat(room.grader.graded).containsExactly(bora);
        assertThat(room.result("rn0201").score()).isEqualTo(6);

        room.write("urls.txt", ana + "\nwhat is this\n");
        assertThatThrownBy(() -> room.batch(list)).hasMessageContaining("urls.txt:2: ");
    }

    @Test
    void anInputWithNothingInItIsRefused() throws IOException {
        assertThatThrownBy(room::batch).hasMessageContaining("no such file or folder");
        Files.createDirectory(room.zips);
        assertThatThrownBy(room::batch).hasMessageContaining("no submission was found");
    }

    @Test
    void theCodeThatATeacherSeesIsOfTheTreeThatWasGraded() {
        String handedIn = "zips/os_2022_d3_ana_primeric_rn0101/";
        tree(handedIn + "hw2", "2");
        tree(handedIn + "hw3", "3");
        room.write(
                handedIn + "hw3/kernel/third.c",
                "int sys_" + room.grader.rubric().calls().get(0).name() + ";");
        room.write(handedIn + "hw2/kernel/second.c", "int second;");
        room.batch();
        assertThat(shownSources()).contains("kernel/third.c");

        room.grader.options = List.of("--path=hw2");
        room.grader.version = "second";
        room.batch();
        assertThat(shownSources()).contains("kernel/second.c");
    }

    private List<String> shownSources() {
        ClassFolder folder = new ClassFolder(room.out);
        return folder
                .sources(room.grader.rubric(), List.of())
                .read(folder.view().member("rn0101").orElseThrow().counts())
                .stream()
                .map(SourceFile::path)
                .toList();
    }

    private void tree(String folder, String points) {
        room.write(folder + "/README", points);
        for (String file : List.of("Makefile", "kernel/main.c", "kernel/exec.c", "kernel/syscall.c", "user/sh.c")) {
            room.write(folder + "/" + file, "\n");
        }
    }

    private String repository(String name, String points) throws IOException, InterruptedException {
        tree(name, points);
        String commit = "git init -q && git add . && git -c user.name=A -c user.email=a@example.org commit -qm Work";
        Process git = new ProcessBuilder("sh", "-c", commit)
                .directory(room.root.resolve(name).toFile())
                .start();
        assertThat(git.waitFor()).isZero();
        return "file://" + room.root.resolve(name);
    }

    private Path download(int part, Map<String, String> files) throws IOException {
        Path download = room.root.resolve("drive-download-20230531T041410Z-00" + part + ".zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(download))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return download;
    }
}
