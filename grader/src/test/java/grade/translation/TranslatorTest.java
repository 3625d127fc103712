package grade.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import grade.support.AtomicFiles;
import grade.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranslatorTest {
    private static final Translator SERBIAN = Translator.into("sr", List.of());

    @TempDir
    Path homework;

    @Test
    void translatesPhrasesWithinSentencesAndLeavesUnknownSentencesWhole() {
        assertThat(SERBIAN.translate(
                        " sbrk of 1 GB: expected 1 or more, got -1. A new check: 3. The probe ran to its end."))
                .isEqualTo(
                        " sbrk za 1 GB: očekivano 1 ili više, dobijeno -1. A new check: 3. Provera se izvršila do kraja.");
    }

    @Test
    void choosesTheFormThatGoesWithANumber() {
        assertThat(List.of("1 probe", "3 probes", "11 probes", "12 probes", "21 probes", "25 probes"))
                .map(count -> SERBIAN.translate("This blocks " + count).replace("Ovo blokira ", ""))
                .containsExactly("1 proveru", "3 provere", "11 provera", "12 provera", "21 proveru", "25 provera");
    }

    @Test
    void neverTouchesWhatTheStudentWrote() {
        assertThat(SERBIAN.translate("The text's shortest word is frame.")).endsWith(" frame.");
        for (String output : List.of(
                "passed",
                "Done. The probe ran to its end. Bye",
                "It said \"no. The probe ran to its end. Bye\" twice",
                "$1 \\ {a} {1|a|b} `")) {
            assertThat(SERBIAN.translate("latest answered \"" + output + "\"."))
                    .isEqualTo("Odgovor na latest: \"" + output + "\".");
        }
    }

    @Test
    void anyTextComesBackWithItsNumbers() {
        List<String> parts =
                List.of("7", " in ", " by ", "; ", ": ", ". ", "\"", "`", "f(", ")", "\n", " and ", "frame", ".");
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            String text = random.ints(random.nextInt(40), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            assertThat(SERBIAN.translate(text).replaceAll("\\D", "")).as(text).isEqualTo(text.replaceAll("\\D", ""));
        }
    }

    @Test
    void aHomeworkAddsALanguageAndOverridesTheCore() {
        assertThat(with("de", "\uFEFFen: {1} byte(s)\r\nde: {1} {1|Byte|Bytes}").translate("21 bytes"))
                .isEqualTo("21 Bytes");
        assertThat(with("sr", "en: Hint\nsr: Pomoć").translate("Hint")).isEqualTo("Pomoć");
    }

    @Test
    void aMistakeIsReportedWithItsLine() {
        assertThatThrownBy(() -> with("sr", "# Mine\nen: {1} bytes\nsr: bajtovi"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("sr.txt:3: the English has the placeholders [1]");
        assertThatThrownBy(() -> with("sr", "en: bytes")).hasMessageContaining("sr.txt:2: expected a line");
        assertThatThrownBy(() -> Translator.into("../sr", List.of())).hasMessageContaining("no translation");
    }

    private Translator with(String language, String catalogue) {
        AtomicFiles.write(homework.resolve("translations/" + language + ".txt"), catalogue);
        return Translator.into(language, List.of(homework));
    }
}
