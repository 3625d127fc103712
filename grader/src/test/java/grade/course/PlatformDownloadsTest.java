package grade.course;

import static grade.course.Classroom.ids;
import static grade.course.Classroom.notes;
import static org.assertj.core.api.Assertions.assertThat;

import grade.intake.Zips;
import grade.result.GateResult.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlatformDownloadsTest extends ClassroomTest {
    private static final String ANAS = "os_2022_d3_ana_primeric_rn0101";

    @ParameterizedTest
    @CsvSource({"_file/, true", "_file_/, true", "_file_, true", "_file/, false", "_file_/, false", "_file_, false"})
    void moodlesNamesAreJoinedToTheRoster(String ending, boolean zipped) throws IOException {
        Outcome outcome = batch(
                zipped,
                Map.of(
                        "Ana Primerić_101_assignsubmission" + ending + ANAS + ".zip", "8",
                        "Ana Primerić_101_assignsubmission" + ending + "notes.pdf", "",
                        "Uzorić Bora_102_assignsubmission" + ending + "domaci3.zip", "7",
                        "Ђура Пробић_103_assignsubmission" + ending + "domaci3.zip", "7"));
        assertThat(ids(outcome)).containsExactly("rn0101", "rn0201", "rn0301");
        assertThat(room.result("rn0101").score()).isEqualTo(8);
        assertThat(room.gate("rn0201", "name").status()).isEqualTo(Status.FAILED);
        assertThat(room.gate("rn0201", "name").evidence()).contains("\"domaci3.zip\"");
        assertThat(room.result("rn0301").earned()).isEqualTo(7);
        assertThat(ids(outcome)).allSatisfy(id -> assertThat(room.review(id)).isEmpty());
        assertThat(notes(outcome)).contains("notes.pdf: it came beside an archive");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void canvasesAffixesAreNotTheStudents(boolean zipped) throws IOException {
        Outcome outcome = batch(
                zipped,
                Map.of(
                        "primericana_1234_56789_" + ANAS + "-1.zip",
                        "8",
                        "uzoricbora_LATE_1235_56790_os_2022_d3_bora_uzoric_rn0201.zip",
                        "7",
                        "probicdura_1236_56791_domaci3.zip",
                        "6"));
        assertThat(ids(outcome)).containsExactly("rn0101", "rn0201", "rn0301");
        assertThat(room.gate("rn0101", "name").status()).isEqualTo(Status.PASSED);
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.NOT_CHECKED);
        assertThat(room.result("rn0201").score()).isEqualTo(7);
        assertThat(room.gate("rn0201", "deadline").status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void namesakesAreNotGuessedBetween() throws IOException {
        Outcome outcome = batch(
                true,
                Map.of(
                        "Ema Dvojnić_104_assignsubmission_file/domaci3.zip", "8",
                        "Ema Dvojnić_105_assignsubmission_file/domaci3.zip", "7"));
        assertThat(ids(outcome)).hasSize(2).doesNotContain("ri0101", "rn0501");
        assertThat(notes(outcome)).contains("could be from ri0101 (Ema Dvojnić) or rn0501");
    }

    @Test
    void looseFilesInMoodlesFolderAreOneSubmission() throws IOException {
        Zips download = Zips.tinyTree().in("Ana Primerić_101_assignsubmission_file");
        download.file("Bora Uzorić_102_assignsubmission_file/domaci3.zip", "7");
        Files.createDirectories(room.zips);
        Files.write(room.zips.resolve("OS-Domaci 3-4711.zip"), download.bytes());
        assertThat(ids(room.batch())).containsExactly("rn0101", "rn0201");
        assertThat(room.grader.graded).hasSize(2);
    }

    @Test
    void moodleGetsNoGradeBelowZero() throws IOException {
        room.decide("defence: {failed: [rn0101]}");
        batch(true, Map.of("Ana Primerić_101_assignsubmission_file/" + ANAS + ".zip", "8"));
        assertThat(room.grades()).contains(",-5,");
        assertThat(Files.readAllLines(room.out.resolve("grades-moodle.csv")))
                .contains(
                        "rn0101,ana@example.org,0,The score is -5. It is entered here as 0.",
                        "rn0201,bora@example.org,,");
    }

    private Outcome batch(boolean zipped, Map<String, String> files) throws IOException {
        if (!zipped) {
            files.forEach(room::handIn);
            return room.batch();
        }
        Zips zip = Zips.empty();
        files.forEach(zip::file);
        Path download = Files.write(room.root.resolve("OS2023-Homework 3-rn4711.zip"), zip.bytes());
        return room.batch(download);
    }
}
