package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static grade.course.Classroom.ids;
import static grade.course.Classroom.notes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.report.Export;
import grade.support.GraderException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RerunTest extends ClassroomTest {
    @Test
    void onlyWhatChangedIsGradedAgain() {
        room.handIn(ANA, "8").handIn(BORA, "junk").batch();
        assertThat(room.log.toString()).containsPattern("\\[1/2] os_.* left\\)").contains("[2/2]");
        room.grader.graded.clear();
        room.handIn(ANA, "8").batch();
        assertThat(room.grader.graded).isEmpty();
        assertThat(room.grader.healthChecks).isOne();

        room.handIn(BORA, "7").batch();
        assertThat(room.grader.graded).containsExactly(BORA);
        assertThat(room.result("rn0201").score()).isEqualTo(7);
        assertThat(room.review("rn0201")).isEmpty();

        room.grader.version = "second";
        room.batch();
        assertThat(room.grader.graded).hasSize(3);
    }

    @Test
    void aCrashOnOneStopsNoOtherAndIsRetried() {
        room.grader.beforeEach = name -> {
            if (name.equals(ANA)) {
                throw new StackOverflowError();
            }
        };
        assertThat(room.handIn(ANA, "8").handIn(BORA, "7").batch().graderFailed())
                .isOne();
        assertThat(room.result("rn0101").score()).isNull();
        assertThat(room.result("rn0201").score()).isEqualTo(7);

        room.grader.beforeEach = name -> {};
        assertThat(room.batch().graderFailed()).isZero();
        assertThat(room.grader.graded).containsExactlyInAnyOrder(ANA, BORA, ANA);
    }

    @Test
    void aFailedRegradeKeepsTheGoodResultAndSaysSo() {
        room.handIn(ANA, "8").handIn(BORA, "7").batch();
        room.grader.version = "second";
        room.grader.beforeEach = name -> {
            if (name.equals(ANA)) {
                throw new GraderException("out of order");
            }
        };
        assertThat(room.handIn(BORA, "truncated").batch().graderFailed()).isOne();
        assertThat(room.result("rn0101").score()).isEqualTo(8);
        assertThat(room.result("rn0201").score()).isEqualTo(7);
        assertThat(room.review("rn0101")).containsExactly("regrade_failed");
        assertThat(room.review("rn0201")).containsExactly("regrade_failed");
        assertThat(room.log.toString()).contains("the earlier result is kept");
    }

    @Test
    void aSickMachineGradesNothingAndChangesNothing() {
        room.handIn(ANA, "8").batch();
        room.grader.version = "second";
        room.grader.healthy = false;
        assertThatThrownBy(room::batch).hasMessage("no compiler");
        room.report();
        assertThat(room.review("rn0101")).isEmpty();
        assertThat(room.grader.graded).hasSize(1);
    }

    @Test
    void aResultThatCannotBeStoredStopsTheRunAndLosesNothing() throws IOException {
        room.handIn(ANA, "8").batch();
        Path measured = room.out.resolve("_store/measured");
        Path aside = Files.move(measured, room.root.resolve("aside"));
        Files.createFile(measured);
        String grades = room.grades();
        assertThatThrownBy(room.handIn(BORA, "7")::batch)
                .isInstanceOf(GraderException.class)
                .hasMessageContainingAll("cannot write", "the same command resumes");
        assertThat(room.grades()).isEqualTo(grades);

        Files.delete(measured);
        Files.move(aside, measured);
        assertThat(room.report().graderFailed()).isOne();
        assertThat(room.result("rn0201").error().message()).contains("not graded yet");
        room.grader.graded.clear();
        room.batch();
        assertThat(room.grader.graded).containsExactly(BORA);
    }

    @Test
    void aSecondRunOnTheFolderIsRefused() {
        room.grader.beforeEach = name -> room.report();
        assertThatThrownBy(room.handIn(ANA, "8")::batch).hasMessageContaining("another run is writing to");
    }

    @Test
    void aRenamedFileReplacesItselfAndARemovedOneStaysUntilIgnored() throws IOException {
        room.handIn("domaci3.zip", "8").handIn(BORA, "7").batch();
        Files.move(room.zips.resolve("domaci3.zip"), room.zips.resolve(ANA));
        Files.delete(room.zips.resolve(BORA));
        Outcome outcome = room.batch();
        assertThat(ids(outcome)).containsExactly("rn0101", "rn0201");
        assertThat(notes(outcome)).contains(BORA + " is no longer in the input");

        outcome = room.decide("ignore: {file: " + BORA + ", reason: Withdrawn}").report();
        assertThat(ids(outcome)).containsExactly("rn0101");
        assertThat(outcome.results().review()).isEmpty();
    }

    @Test
    void aSecondInputAddsToTheClass() {
        room.handIn(ANA, "8").batch();
        assertThat(ids(room.batch(room.write("later/" + BORA, "7")))).containsExactly("rn0101", "rn0201");
    }

    @Test
    void damagedFilesAreMadeAgain() throws IOException {
        room.handIn(ANA, "8").batch();
        Files.delete(room.out.resolve("rn0101/report.html"));
        try (Stream<Path> files = Files.list(room.out.resolve("_store/measured"))) {
            Files.writeString(files.findFirst().orElseThrow(), "");
        }
        room.batch();
        assertThat(room.grader.graded).hasSize(2);
        assertThat(room.out.resolve("rn0101/report.html")).exists();
    }

    @Test
    void anExportIsKeptUpToDate() {
        room.handIn(ANA, "8").batch();
        new Course(room.out, new SheetFiles(null, null, null), List.of(Export.GRADESCOPE), new PrintWriter(room.log))
                .report(List.of(), null, room.grader::rubric);
        room.decide("defence: {failed: rn0101}").batch();
        assertThat(room.out.resolve("gradescope/rn0101/results.json")).content().contains("\"score\": -5");
        room.decide("ignore: {file: " + ANA + ", reason: Withdrawn}").report();
        assertThat(room.out.resolve("gradescope/rn0101/results.json")).doesNotExist();
    }
}
