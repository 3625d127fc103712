package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.ANA_AGAIN;
import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult.Status;
import org.junit.jupiter.api.Test;

class ChooserTest extends ClassroomTest {
    private static final String EARLY = "2023-05-24 18:00:00,rn0101";
    private static final String ON_TIME = "2023-05-24 23:00:00,rn0101";
    private static final String LATE = "2023-05-25 09:00:00,rn0101";

    @Test
    void theFilesTimesShowTheLastOnTimeWhateverTheSuffixOrTheScore() {
        room.handIn(ANA, "5", "2023-05-24T13:59:00Z")
                .handIn(ANA_AGAIN, "7", "2023-05-24T08:58:00Z")
                .handIn(ANA_AGAIN.replace("(1)", "(2)"), "8", "2023-05-24T23:59:30Z")
                .respond(LATE, EARLY, ON_TIME)
                .batch();
        assertThat(room.result("rn0101").score()).isEqualTo(5);
        assertThat(room.review("rn0101")).isEmpty();
        assertThat(room.result("rn0101").standing().otherSubmissions().toString())
                .contains("18:00:00, before the one that counts", "09:00:00, after the deadline");

        room.decide("extend: {student: rn0101, until: 2023-05-25, reason: Ill}").report();
        assertThat(room.result("rn0101").score()).isEqualTo(8);
        assertThat(room.grader.graded).hasSize(3);
    }

    @Test
    void theTimesOfACopyProveNothing() {
        room.handIn(ANA, "7", "2023-05-24T16:00:00Z")
                .handIn(ANA_AGAIN, "5", "2023-05-24T16:00:01Z")
                .respond(EARLY, "2023-05-24 18:05:00,rn0101")
                .batch();
        assertThat(room.review("rn0101")).containsExactly("several_submissions");
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.PASSED);
    }

    @Test
    void theSameSourcesTwiceNeedNoReview() {
        room.handIn(ANA, "7").handIn(ANA_AGAIN, "7 ").respond(ON_TIME, LATE).batch();
        assertThat(room.result("rn0101").score()).isEqualTo(7);
        assertThat(room.review("rn0101")).isEmpty();
        assertThat(room.result("rn0101").standing().submitted()).isEqualTo("2023-05-24 23:00:00");
    }

    @Test
    void withoutEvidenceTheBestCountsUntilATeacherPicks() {
        room.handIn(ANA, "5").handIn(ANA_AGAIN, "7").respond(ON_TIME, LATE).batch();
        assertThat(room.result("rn0101").score()).isEqualTo(7);
        assertThat(room.review("rn0101")).containsExactly("several_submissions");
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.REVIEW);

        room.decide("pick: {student: rn0101, file: " + ANA + ", reason: Seen in Drive}")
                .report();
        assertThat(room.result("rn0101").score()).isEqualTo(5);
        assertThat(room.review("rn0101")).isEmpty();
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.PASSED);
    }

    @Test
    void oneFileForTwoResponsesMayBeTheLateOne() {
        room.handIn(ANA, "7").respond(ON_TIME, LATE).batch();
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void everyResponseLateFailsWhicheverFileCounts() {
        room.handIn(ANA, "5")
                .handIn(ANA_AGAIN, "7")
                .respond(LATE, "2023-05-26 09:00:00,rn0101")
                .batch();
        assertThat(room.result("rn0101").score()).isZero();
    }
}
