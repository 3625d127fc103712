package grade.course;

import static org.assertj.core.api.Assertions.assertThat;

import grade.result.GateResult;
import grade.rubric.Gates;
import grade.support.YamlFile;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatePenaltyTest {
    private static final String DEADLINE = """
            deadline:
              zone: UTC
              dates:
                - {until: 2023-05-24 12:00:00}
                - {groups: [201], until: 2023-05-30 12:00:00}
              late: [{hours: 0.5, percent: 0}, {hours: 24, percent: 10}, {hours: 48, percent: 25}]
            """;

    private Classroom room;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        room = new Classroom(folder).handIn(Classroom.ANA, "8");
        gates(DEADLINE);
    }

    private void gates(String yaml) {
        Gates read = YamlFile.of(Path.of("gates"), yaml).bind(Gates.class);
        room.grader.gates = new Gates(room.grader.gates.name(), null, read.deadline());
    }

    @ParameterizedTest
    @CsvSource({
        "24 12:00:00, 8",
        "24 12:30:00, 8",
        "24 12:30:01, 7.2",
        "25 12:00:00, 7.2",
        "25 12:00:01, 6",
        "26 12:00:01, 0"
    })
    void lateWorkLosesThePartForItsHour(String time, double score) {
        room.respond("2023-05-" + time + ",rn0101").batch();
        room.report();

        assertThat(room.result("rn0101").score()).isEqualTo(score);
        assertThat(room.result("rn0101").earned()).isEqualTo(8);
        assertThat(room.result("rn0101").gates()).extracting(GateResult::id).containsExactly("name", "deadline");
    }

    @Test
    void theReportExplainsItAndAWaiverLiftsIt() {
        room.respond("2023-05-25 13:00:00,rn0101").batch();
        assertThat(room.out.resolve("rn0101/report.html")).content().contains("That costs 25% of the points.");

        room.decide("waive: [{student: rn0101, gate: deadline, reason: Ill.}]").report();
        assertThat(room.result("rn0101").score()).isEqualTo(8);
    }

    @Test
    void aFileThatCameTooLateDoesNotDisplaceOneThatOnlyCostsAPenalty() {
        room.handIn(Classroom.ANA, "4", "2023-05-25T10:00:00Z")
                .handIn(Classroom.ANA_AGAIN, "8", "2023-05-28T10:00:00Z");
        room.respond("2023-05-25 10:00:05,rn0101", "2023-05-28 10:00:05,rn0101").batch();

        assertThat(room.result("rn0101").score()).isEqualTo(3.6);
    }

    @ParameterizedTest
    @CsvSource({"true, 8", "false, 0"})
    void repeatingStudentsMayBeHeldToTheirGroupsDate(boolean latest, double score) {
        gates(DEADLINE + "  repeating_get_latest: " + latest);
        room.handIn("os_2022_d3_djura_probic_rn0301.zip", "8")
                .respond("2023-05-29 12:00:00,rn0301")
                .batch();

        assertThat(room.result("rn0301").score()).isEqualTo(score);
    }
}
