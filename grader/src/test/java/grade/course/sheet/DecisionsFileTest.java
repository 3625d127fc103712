package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.course.sheet.Ruling.Kind;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsFileTest {
    private static final String DECISIONS = """
            defence:
              passed:
                - rn0101
                - "0201"
            Extend:
              - {student: rn0101, until: 25.5.2023., reason: Ill}
            override:
              - student: rn0101
                item: EXEC
                points: 6,5
                reason: Shown at the defence
            """;

    @Test
    void eachDecisionKeepsItsLine() {
        String until = Long.toString(Instant.parse("2023-05-25T21:59:59Z").getEpochSecond());
        assertThat(Samples.read(DECISIONS, DecisionsFileTest::read))
                .containsExactly(
                        new Ruling("sample:3", Kind.DEFENCE, "rn0101", "", "passed", ""),
                        new Ruling("sample:4", Kind.DEFENCE, "0201", "", "passed", ""),
                        new Ruling("sample:6", Kind.EXTEND, "rn0101", "", until, "Ill"),
                        new Ruling("sample:8", Kind.OVERRIDE, "rn0101", "exec", "6.5", "Shown at the defence"));
    }

    @Test
    void aDecimalCommaBetweenBracesIsExplained() {
        assertThatThrownBy(() -> Samples.read(
                        "override: [{student: rn0101, item: exec, points: 6,5, reason: Shown}]",
                        DecisionsFileTest::read))
                .hasMessageContaining("sample:1: a comma ends the value");
    }

    @Test
    void aFileOfCommentsDecidesNothing() {
        assertThat(Samples.read("# none yet\n\n", DecisionsFileTest::read)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "waive: {student: a1, gate: late, reason: x} | there is no gate 'late'",
                "waive: {student: a1, gate: name} | 'reason' is missing",
                "waive: {student: a1, gate: name, reason: ' '} | the reason is empty",
                "override: {student: a1, item: spawn, points: 1, reason: x} | there is no item 'spawn'",
                "override: {student: a1, item: exec, points: 9, reason: x} | '9' is not a number from 0 to 8",
                "override: {student: a1, item: exec, points: -1, reason: x} | '-1' is not a number",
                "override: {item: exec, points: 1, reason: x} | 'student' is missing",
                "override: {probe: exec.all, points: 1, reason: x} | 'student' is missing",
                "override: {student: a1, points: 1, reason: x} | an override needs exactly one of",
                "override: {student: a1, fault: exec.all, points: 1, reason: x} | 'fault' is for everyone",
                "override: {student: a1, probe: a, observed: b, points: 1, reason: x} | 'observed' goes only with",
                "comment: {student: a1, text: ' '} | the comment is empty",
                "extend: {student: a1, until: soon, reason: x} | 'soon' is not a date",
                "defence: {passed: rn0101, failed: RN 1/01} | this contradicts",
                "wave: [] | unknown key 'wave'"
            })
    void aMistakeIsReportedWithItsLine(String entry, String message) {
        assertThatThrownBy(() -> Samples.read("# first\n\n" + entry, DecisionsFileTest::read))
                .hasMessageContaining("sample:3: " + message);
    }

    @Test
    void aLeadingZeroIsKept() {
        assertThat(Samples.read("defence: {failed: 0201}", DecisionsFileTest::read))
                .extracting(Ruling::student)
                .containsExactly("0201");
    }

    @Property(tries = 150, seed = "7")
    void aSlipIsReadOrRefused(@ForAll("slips") String text) {
        Samples.isReadOrRefusedByLine(text, DecisionsFileTest::read);
    }

    @Provide
    Arbitrary<String> slips() {
        return Samples.slips(DECISIONS);
    }

    private static List<Ruling> read(Path file) {
        return Ruling.readAll(file, Map.of("exec", 8.0), ZoneId.of("Europe/Belgrade"));
    }
}
