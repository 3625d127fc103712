package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
    private static final ZoneId BELGRADE = ZoneId.of("Europe/Belgrade");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023/05/24 3:08:44 PM GMT+2",
                "2023/05/24 3:08:44\u202Fpm CET",
                "2023/05/24 3:08:44 по подне GMT+2",
                "2023/05/24 3:08:44 popodne CEST",
                "2023/05/24 6:08:44 a.m. GMT-7",
                "2023-05-24T13:08:44.900Z",
                "2023-05-24 15:08:44+02:00",
                "24.05.2023 15:08:44",
                "24.5.2023. 15.08.44",
                "24. 5. 2023. 15:08:44",
                "24.05.23 15:08:44",
                "5/24/2023 15:08:44",
                "24/05/2023 15:08:44",
                "24. мај 2023. 15:08:44",
                "24-May-2023 15:08:44",
                "May 24, 2023, 3:08:44 PM",
                "Wednesday, May 24, 2023 3:08:44 PM",
                "45070.631065"
            })
    void readsEverySpellingOfOneSecond(String text) {
        assertThat(read(text)).isEqualTo("2023-05-24T13:08:44Z");
    }

    @Test
    void twelveIsMidnightOrNoon() {
        assertThat(read("2023/05/25 12:00:00 AM GMT+2")).isEqualTo("2023-05-24T22:00:00Z");
        assertThat(read("2023/05/25 12:00:00 PM GMT+2")).isEqualTo("2023-05-25T10:00:00Z");
    }

    @Test
    void theOtherDatesTellWhetherTheDayIsFirst() {
        assertThat(read("6/5/2023 10:00:00", "5/24/2023 10:00:00")).isEqualTo("2023-06-05T08:00:00Z");
        assertThat(read("6/5/2023 10:00:00", "24/5/2023 10:00:00")).isEqualTo("2023-05-06T08:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "6/5/2023 10:00:00, day or its month first",
        "2023-05-24, no time of day",
        "2023-02-30 10:00:00, not a day",
        "2023-05-24 25:00:00, not a time of day",
        "2023-05-24 3:08:44 du., no known time zone",
        "yesterday, not a date"
    })
    void refusesWhatItCannotBeSureOf(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(DateTimeException.class)
                .hasMessageContainingAll(text, cause);
    }

    @Property(tries = 200, seed = "4")
    void readsBackAnySecondOfTheSummer(@ForAll @LongRange(min = 1_680_000_000, max = 1_698_000_000) long second) {
        Instant time = Instant.ofEpochSecond(second);
        for (String pattern : List.of("uuuu/MM/dd h:mm:ss a O", "d.M.uuuu. H.mm.ss", "MMM d, uuuu h:mm:ss a")) {
            assertThat(read(DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.atZone(BELGRADE))))
                    .isEqualTo(time);
        }
    }

    private static Instant read(String... column) {
        return new Timestamps(List.of(column), BELGRADE).read(column[0], null);
    }
}
