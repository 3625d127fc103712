package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.result.GateResult.Status;
import grade.result.Standing;
import grade.support.GraderException;
import grade.support.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class DecisionsTest extends ClassroomTest {
    @Test
    void eachDecisionStandsBesideWhatWasMeasuredAndSurvivesARegrade() {
        room.handIn("domaci3 - Ana Primerić.zip", "5").batch();
        assertThat(room.result("rn0101").score()).isZero();

        room.decide("""
                waive: {student: RN 1/01, gate: name, reason: First offence}
                override: {student: rn0101, item: exec, points: 6.5, reason: Shown in person}
                settle: {student: rn0101, review: joined_by_name, reason: It is hers}
                defence: {passed: [rn0101]}
                """).report();
        assertThat(room.grader.graded).hasSize(1);
        assertThat(room.result("rn0101").score()).isEqualTo(6.5);
        assertThat(room.review("rn0101")).isEmpty();
        assertThat(room.grades()).contains("6.5,6.5,8,final");

        room.grader.version = "second";
        room.grader.bonus = 1;
        room.batch();
        assertThat(room.result("rn0101").standing().decisions())
                .contains(
                        new Standing.Decision("name", "failed", "waived", "First offence"),
                        new Standing.Decision("exec", "6", "6.5", "Shown in person"));
    }

    @Test
    void theFolderRemembersTheFilesAndWhatTheyHeld() throws IOException {
        room.handIn(ANA, "8").decide("defence: {failed: rn0101}").batch();
        Course unnamed = new Course(room.out, new SheetFiles(null, null, null), List.of(), new PrintWriter(room.log));
        assertThat(room.result("rn0101").score()).isEqualTo(-5);

        room.decide("fail: {student: rn0101, gate: indentation, reason: One long line}");
        unnamed.report(List.of(), null, room.grader::rubric);
        assertThat(room.result("rn0101").score()).isZero();

        String grades = room.grades();
        Files.delete(room.root.resolve("decisions.yaml"));
        Files.delete(room.root.resolve("roster.csv"));
        unnamed.report(List.of(), null, room.grader::rubric);
        assertThat(room.grades()).isEqualTo(grades);
        assertThat(room.log.toString()).contains("decisions.yaml is gone");
    }

    @Test
    void settlingAGateUnderReviewPassesIt() {
        room.handIn(ANA, "8")
                .respond()
                .decide("settle: {student: rn0101, review: form, reason: Sent by mail}")
                .batch();
        assertThat(room.gate("rn0101", "form").status()).isEqualTo(Status.PASSED);
    }

    @Test
    void anUnknownStudentStopsTheRunBeforeAnythingIsGraded() {
        room.handIn(ANA, "8").decide("defence:\n  passed:\n    - rn0101\n    - rn0110\n");
        assertThatThrownBy(room::batch)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("decisions.yaml:4: 'rn0110' is not on the roster");
        assertThat(room.grader.graded).isEmpty();
    }

    @Test
    void aDecisionWithNoEffectIsReportedWithItsLine() {
        Outcome outcome = room.handIn(ANA, "8").decide("""
                settle: {student: rn0101, review: nothing, reason: x}
                pick: {student: rn0101, file: other.zip, reason: x}
                extend: {student: rn0101, until: 2023-05-01, reason: x}
                defence: {failed: rn0201}
                ignore: {file: none.zip, reason: x}
                """).batch();
        assertThat(outcome.results().review())
                .extracting(note -> note.text().replaceFirst(": this decision has no effect.*", ""))
                .containsExactlyInAnyOrder(
                        "decisions.yaml:1",
                        "decisions.yaml:2",
                        "decisions.yaml:3",
                        "decisions.yaml:4",
                        "decisions.yaml:5");
        assertThat(room.result("rn0101").standing().deadline()).isEqualTo("2023-05-24 23:59:59");
    }

    @Test
    void aTeacherCanScoreAnUnreadableFileButNotOurOwnFailure() {
        room.grader.beforeEach = name -> {
            if (name.equals(BORA)) {
                throw new GraderException("out of order");
            }
        };
        Outcome outcome = room.handIn(ANA, "junk").handIn(BORA, "8").decide("""
                override:
                  - {student: rn0101, item: exec, points: 4, reason: Read on her laptop}
                  - {student: rn0201, item: exec, points: 4, reason: Read on his laptop}
                """).batch();
        assertThat(room.result("rn0101").score()).isEqualTo(4);
        assertThat(room.result("rn0201").score()).isNull();
        assertThat(outcome.graderFailed()).isOne();
    }
}
