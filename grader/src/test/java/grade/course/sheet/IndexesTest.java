package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"rn0101", "RN 1/2001", "1/01 RN", "РН-01-01", "rn_1_01", "2001/0001 rn", "rn101", "rn012001"})
    void findsEverySpelling(String typed) {
        assertThat(of("rn0101", "ri0101", "rn1101").find(typed)).containsExactly("rn0101");
    }

    @Test
    void anIndexWithoutAProgrammeIsAmbiguousOnlyWhereTwoFit() {
        assertThat(of("rn0101", "ri0101").find("1/01")).containsExactly("ri0101", "rn0101");
        assertThat(of("rn0101", "rn10101").find("1/01")).containsExactly("rn0101");
    }

    @Test
    void theCoursesOwnSpellingWins() {
        assertThat(of("rn12021", "rn0121").find("rn12021")).containsExactly("rn12021");
        assertThat(of("rn0121").find("rn12021")).containsExactly("rn0121");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "rn", "si0101", "rn0102", "rn0101@example.org", "rn0101 rn0201"})
    void findsNobodyElse(String typed) {
        assertThat(of("rn0101", "rn0201").find(typed)).isEmpty();
    }

    @Property(tries = 200, seed = "2")
    void spellingsAgree(
            @ForAll @IntRange(min = 1, max = 999) int number, @ForAll @IntRange(min = 0, max = 40) int year) {
        String id = String.format(Locale.ROOT, "rn%02d%02d", number, year);
        for (String form : List.of("RN %d/20%02d", "%d/%02d RN", "rn-%03d-%02d")) {
            assertThat(Indexes.id(String.format(Locale.ROOT, form, number, year)))
                    .contains(id);
        }
    }

    @Property(tries = 300, seed = "3")
    void anIdIsSafeAsAFolderName(@ForAll String text) {
        assertThat(Indexes.id(text + "1").orElse("1")).matches("[a-z0-9][a-z0-9-]*");
    }

    private static Indexes of(String... ids) {
        Indexes indexes = new Indexes();
        List.of(ids).forEach(indexes::add);
        return indexes;
    }
}
