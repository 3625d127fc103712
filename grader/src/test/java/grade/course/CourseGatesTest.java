package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.notes;
import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult.Status;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CourseGatesTest extends ClassroomTest {
    @ParameterizedTest
    @CsvSource({
        "rn0101, 2023-05-24 23:59:59, PASSED, 8",
        "rn0101, 2023-05-24T22:00:00Z, FAILED, 0",
        "rn0101, 2023/05/25 12:45:00 AM EET, FAILED, 0",
        "rn0101, 2023/05/24 11:45:00 PM OEZ, PASSED, 8",
        "rn0101, 2023/05/24 10:59:59 PM CET, PASSED, 8",
        "rn0101, 2023/05/24 11:30:00 PM CET, REVIEW, 8",
        "rn0101, 2023/05/25 12:00:00 AM CET, FAILED, 0",
        "rn0201, 2023-05-26 23:59:59, PASSED, 8",
        "rn0301, 2023-05-30 23:59:59, PASSED, 8",
        "rn0301, 2023-05-31 00:00:00, FAILED, 0",
        "ri0101, 2023-05-31 00:00:00, REVIEW, 8",
        "rn0901, 2023-05-31 00:00:00, REVIEW, 8"
    })
    void theDeadlineIsTheGroupsToTheSecond(String id, String time, Status status, double score) {
        room.handIn("os_2022_d3_a_b_" + id + ".zip", "8")
                .respond(time + "," + id)
                .batch();
        assertThat(room.gate(id, "deadline").status()).isEqualTo(status);
        assertThat(room.result(id).score()).isEqualTo(score);
        assertThat(room.result(id).earned()).isEqualTo(8);
    }

    @Test
    void aGateWithNothingToJudgeIsNotChecked() throws IOException {
        room.handIn(ANA, "8").batch();
        assertThat(room.gate("rn0101", "form").status()).isEqualTo(Status.NOT_CHECKED);
        assertThat(room.gate("rn0101", "deadline").reason()).contains("--responses");

        Classroom other = new Classroom(room.root.resolve("other"));
        Files.delete(other.root.resolve("roster.csv"));
        other.handIn(ANA, "8").respond("2023-06-24 10:00:00,1/01").batch();
        assertThat(other.gate("rn0101", "form").status()).isEqualTo(Status.PASSED);
        assertThat(other.gate("rn0101", "deadline").reason()).contains("--roster");
        assertThat(other.review("rn0101")).isEmpty();
    }

    @Test
    void aFileWithNoResponseAndAResponseWithNoFileGoToReview() {
        Outcome outcome =
                room.handIn(ANA, "8").respond("2023-05-24 10:00:00,rn0201").batch();
        assertThat(room.gate("rn0101", "form").status()).isEqualTo(Status.REVIEW);
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.REVIEW);
        assertThat(notes(outcome)).contains("responses.csv:2: rn0201 (Bora Uzorić) responded");
    }

    @ParameterizedTest
    @CsvSource({"'', FAILED", "rn9999, REVIEW", "1/01, REVIEW", "1/2001 RN, PASSED"})
    void theFormNeedsTheStudentsIndex(String typed, Status status) {
        room.handIn(ANA, "8")
                .respond("2023-05-24 10:00:00," + typed + ",Ana@example.org")
                .batch();
        assertThat(room.gate("rn0101", "form").status()).isEqualTo(status);
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.PASSED);
    }
}
