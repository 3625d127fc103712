package grade.homework.sharedmemory.judge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremeLabelsTest {
    @ParameterizedTest
    @ValueSource(strings = {"Longest: qb, shortest: qzabadu", "najkraća reč 'Qzabadu'\nnajduža reč 'qb'\n> "})
    void aPlainContradictionIsSeen(String answer) {
        assertThat(ExtremeLabels.swapped(answer, "qzabadu", "qb")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "longest: qzabadu, shortest: qb",
                "longest and shortest: qzabadu qb",
                "shortest / longest\nqb / qzabadu",
                "qzabadu is the longest, qb the shortest",
                "qzabadu (longest)\nqb (shortest)\nqzabadu is also the record",
                "longest and shortest: qzabadu (longest), qb (shortest)",
                "qb qzabadu"
            })
    void anyOtherWordingIsGivenTheBenefit(String answer) {
        assertThat(ExtremeLabels.swapped(answer, "qzabadu", "qb")).isFalse();
    }
}
