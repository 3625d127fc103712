package grade.course;

import static grade.course.Classroom.ANA;
import static grade.course.Classroom.BORA;
import static grade.course.Classroom.ids;
import static grade.course.Classroom.notes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import grade.result.ClassResults;
import grade.result.GateResult.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest extends ClassroomTest {
    @Test
    void theAbsentAndTheStrangersAreBothShown() {
        Outcome outcome = room.handIn(ANA, "8")
                .handIn("os_2022_d3_neko_nov_rn0901.zip", "7")
                .batch();
        assertThat(ids(outcome)).containsExactly("rn0101", "rn0901");
        assertThat(room.review("rn0901")).containsExactly(ClassResults.NOT_ON_ROSTER);
        assertThat(outcome.results().absent())
                .extracting(ClassResults.Absent::id)
                .containsExactly("ri0101", "rn0201", "rn0301", "rn0501");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "domaci3 - Ђура Пробић.zip",
                "domaci3 - Probic Djura(1).zip",
                "domaci3 - djura@example.org.zip",
                "djura_probic.zip",
                "os_2022_d3_djura_probic_rn0310.zip"
            })
    void aMisnamedFileIsJoinedByItsAccountOrNameWithReview(String name) {
        assertThat(ids(room.handIn(name, "8").batch())).containsExactly("rn0301");
        assertThat(room.review("rn0301")).containsExactly("joined_by_name");
    }

    @Test
    void namesakesAreNeverGuessedBetweenAndADecisionSettlesIt() {
        Outcome outcome = room.handIn("domaci3 - Ema Dvojnić.zip", "8").batch();
        String row = ids(outcome).get(0);
        assertThat(notes(outcome)).contains("could be from ri0101 (Ema Dvojnić) or rn0501");
        assertThat(room.review(row)).containsExactly(ClassResults.NOT_ON_ROSTER);

        outcome = room.decide("pick: {student: rn0501, file: domaci3 - Ema Dvojnić.zip, reason: She said so}")
                .report();
        assertThat(ids(outcome)).containsExactly("rn0501");
        assertThat(room.out.resolve(row)).doesNotExist();
    }

    @Test
    void anotherStudentsIndexInTheNameIsChargedToNeither() {
        Outcome outcome = room.handIn(BORA, "8")
                .handIn("os_2022_d3_ana_primeric_rn0201 - Ana Primerić.zip", "3")
                .batch();
        assertThat(ids(outcome)).hasSize(2).doesNotContain("rn0101");
        assertThat(notes(outcome)).contains("has the index of rn0201 (Bora Uzorić) and the name of rn0101");
        assertThat(room.result("rn0201").score()).isEqualTo(8);
        assertThat(room.out.resolve("rn0201/report.html")).content(UTF_8).doesNotContain("Ana P", "ana_");
    }

    @Test
    void aFileFromAnotherStudentsAccountIsNotedUntilSettled() {
        room.handIn("os_2022_d3_ana_primeric_rn0101 - Bora Uzorić.zip", "8");
        assertThat(notes(room.batch())).contains("counts for rn0101", "from the account of rn0201");
        room.decide("settle: {review: other_account, reason: They share a laptop}");
        assertThat(room.report().results().review()).isEmpty();
    }

    @Test
    void aResponseWithOneStudentsIndexAndAnothersNameCountsForNobody() {
        room.write("responses.csv", "timestamp,index,name\n2023-05-24 10:00:00,rn0201,Ana Primerić");

        assertThat(notes(room.handIn(ANA, "8").batch()))
                .contains("has the index of rn0201 (Bora Uzorić) and the name of rn0101 (Ana Primerić)");
    }

    @Test
    void aDoubtfulResponseCountsForNobody() {
        Outcome outcome = room.handIn(ANA, "8")
                .respond("2023-06-01 10:00:00,1/01", "2023-06-01 11:00:00,rn0101,bora@example.org")
                .batch();
        assertThat(notes(outcome))
                .contains("responses.csv:2: the response has the index '1/01', which can mean")
                .contains("responses.csv:3: the response has the index of rn0101 (Ana Primerić) and the e-mail of");
        assertThat(room.gate("rn0101", "deadline").status()).isEqualTo(Status.REVIEW);
    }

    @Test
    void filesOfOneNameAreNotMerged() {
        Outcome outcome = room.handIn("a/domaci3.zip", "8")
                .handIn("b/domaci3.zip", "7")
                .handIn("c/domaci3.zip", "7")
                .handIn("gradescope.zip", "6")
                .batch();
        assertThat(ids(outcome)).hasSize(3).doesNotContain("gradescope");
        assertThat(notes(outcome)).contains("domaci3.zip was found more than once");
    }
}
