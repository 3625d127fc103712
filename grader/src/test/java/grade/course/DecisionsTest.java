package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static java.nio.charset.StandardCharsets.UTF_8;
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
    void theNarrowestOverrideSetsAProbeAndLeavesWhatWasMeasured() {
        String djura = "os_2022_d3_djura_probic_rn0301 - Đura Probić.zip";
        room.handIn(ANA, "2").handIn(BORA, "3").handIn(djura, "8").decide("""
                override:
                  - {fault: exec.all, points: 5, reason: The task was unclear}
                  - {student: rn0201, probe: exec.all, points: 7, reason: Shown in person}
                """).batch();
        assertThat(List.of("rn0101", "rn0201", "rn0301"))
                .map(id -> room.result(id).score())
                .containsExactly(5.0, 7.0, 8.0);
        assertThat(room.result("rn0101").probes().get(0).points()).isEqualTo(2);
        assertThat(room.result("rn0101").standing().decisions())
                .containsExactly(new Standing.Decision("exec.all", "2", "5", "The task was unclear"));

        Outcome outcome = room.decide("""
                override:
                  - {fault: exec.all, points: 5, reason: Any failure}
                  - {fault: exec.all, observed: Seen., points: 6, reason: This failure}
                  - {fault: exec.all, observed: Something else., points: 7, reason: Fits nobody}
                  - {student: rn0101, probe: exec.all, points: 9, reason: Too many}
                  - {student: rn0101, probe: exec.none, points: 1, reason: No such probe}
                  - {student: rn0201, probe: exec.all, points: 7, reason: Under the item}
                  - {student: rn0201, item: exec, points: 1, reason: The whole item}
                """).report();
        assertThat(List.of("rn0101", "rn0201", "rn0301"))
                .map(id -> room.result(id).score())
                .containsExactly(6.0, 1.0, 8.0);
        assertThat(outcome.results().review())
                .extracting(note -> note.text().replaceFirst(": this decision has no effect.*", ""))
                .containsExactlyInAnyOrder(
                        "decisions.yaml:4", "decisions.yaml:5", "decisions.yaml:6", "decisions.yaml:7");
    }

    @Test
    void aCommentReachesOnlyItsStudentsReport() {
        room.handIn(ANA, "8").handIn(BORA, "8").decide("""
                comment:
                  - {student: rn0101, text: "Lepo <b>rešeno</b>."}
                  - {student: RN 1/01, text: See me about the lock.}
                """).batch();
        assertThat(room.result("rn0101").standing().comments())
                .containsExactly("Lepo <b>rešeno</b>.", "See me about the lock.");
        assertThat(room.out.resolve("rn0101/report.html")).content(UTF_8).contains("Lepo &lt;b&gt;rešeno");
        assertThat(room.result("rn0201").standing().comments()).isEmpty();
        assertThat(room.out.resolve("rn0201/report.html")).content(UTF_8).doesNotContain("From the teacher");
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
