package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static grade.course.Classroom.ids;
import static grade.course.Classroom.notes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.result.Result;
import grade.result.ResultJson;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class MergeTest extends ClassroomTest {
    @Test
    void twoHalvesGiveTheGradesOfTheWhole() {
        Classroom whole = elsewhere("whole").handIn(ANA, "8").handIn(BORA, "7");
        whole.decide("defence: {passed: rn0101, failed: rn0201}").batch();
        Classroom half = elsewhere("half").handIn(BORA, "7").decide("defence: {failed: rn0201}");
        half.batch();
        room.handIn(ANA, "8").decide("defence: {passed: rn0101}").batch();

        assertThat(room.report(half.out).results().review()).isEmpty();
        assertThat(room.grades()).isEqualTo(whole.grades());
        room.report(half.out, whole.out);
        room.report();
        assertThat(room.grades()).isEqualTo(whole.grades());
    }

    @Test
    void resultsThatDisagreeGoToReviewAndEitherCanBePicked() {
        Classroom other = elsewhere("other").handIn(ANA, "5");
        other.grader.bonus = 1;
        other.batch();
        room.handIn(ANA, "5").batch();
        room.report(other.out);
        assertThat(room.result("rn0101").score()).isEqualTo(5);
        assertThat(room.review("rn0101")).containsExactly("conflicting_results");

        String theirs = room.result("rn0101").review().get(0).details().replaceAll("(?s).*\n| earned.*", "");
        room.decide("pick: {student: rn0101, file: " + theirs + ", reason: Checked}")
                .report();
        assertThat(room.result("rn0101").score()).isEqualTo(6);
        assertThat(room.review("rn0101")).isEmpty();
    }

    @Test
    void decisionsRostersAndRubricsThatDisagreeGoToReview() {
        Classroom other = elsewhere("other").handIn(BORA, "7").decide("defence: {failed: rn0101}");
        other.write("roster.csv", Classroom.ROSTER.replace("Primerić,205", "Primerić,203"));
        other.grader.version = "second";
        other.batch();
        room.handIn(ANA, "8").decide("defence: {passed: rn0101}").batch();
        assertThat(notes(room.report(other.out))).contains("mixed_rubrics");
        assertThat(room.review("rn0101")).containsExactly("conflicting_rosters", "conflicting_decisions");
        assertThat(room.result("rn0101").score()).isEqualTo(8);
    }

    @Test
    void aGoodResultFillsInForAFailure() {
        Classroom other = elsewhere("other").handIn(ANA, "8");
        other.batch();
        room.grader.beforeEach = name -> {
            throw new GraderException("out of order");
        };
        room.handIn(ANA, "8").batch();
        other.report(room.out);
        assertThat(room.report(other.out).graderFailed()).isZero();
        assertThat(room.grades()).isEqualTo(other.grades()).contains(",8,8,8,");
    }

    @Test
    void singleResultsMakeAClassAndStayAsMeasured() {
        Result single = room.grader.grade(room.write(ANA, "8").toString(), ANA, stage -> {});
        ResultJson.write(room.out.resolve("rn0101/result.json"), single);
        room.decide("override: {student: rn0101, item: exec, points: 1, reason: Copied}")
                .report();
        assertThat(room.result("rn0101").score()).isEqualTo(1);
        room.decide("").report();
        assertThat(room.result("rn0101").score()).isEqualTo(8);

        Result later = room.grader.grade(room.write(ANA, "7").toString(), ANA, stage -> {});
        ResultJson.write(room.out.resolve("rn0101/single/result.json"), later);
        room.report();
        assertThat(room.result("rn0101").score()).isEqualTo(7);
    }

    @Test
    void whatWasTriedAloneBesideABatchIsNoSubmission() {
        Result single = room.grader.grade(room.write(BORA, "8").toString(), BORA, stage -> {});
        ResultJson.write(room.out.resolve("rn0201/result.json"), single);
        assertThat(ids(room.handIn(ANA, "8").batch())).containsExactly("rn0101");
        assertThat(ids(room.report())).containsExactly("rn0101");
        assertThat(room.log.toString()).contains("rn0201/result.json is not from a batch");
        assertThat(room.result("rn0201")).isEqualTo(single);
    }

    @Test
    void aFolderWithoutResultsOrFromALaterVersionIsRefused() {
        assertThatThrownBy(room::report).hasMessageContaining("there is no folder");
        room.write("out/notes.txt", "");
        assertThatThrownBy(room::report).hasMessageContaining("holds neither");
        room.write("out/_store/class.json", "{\"format\": 2, \"uploads\": 7}");
        assertThatThrownBy(room::report).hasMessageContaining("from a later version");
    }

    /** The folder was written by the first release, and is never regenerated. */
    @Test
    void theFirstFormatIsStillRead() throws IOException {
        Files.delete(room.root.resolve("roster.csv"));
        room.report(Classroom.RESOURCES.resolve("format-1"));
        assertThat(room.result("rn0101").score()).isEqualTo(6.5);
        assertThat(room.result("rn0101").standing().deadline()).isEqualTo("2023-05-25 23:59:59");
        assertThat(room.grades()).contains("rn0101,Ana Primerić,ana@example.org,205,6.5,6.5,8,final");
    }

    private Classroom elsewhere(String name) {
        return new Classroom(room.root.resolve(name));
    }
}
