package grade.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    private static final String LATIN = "ime\nĐorđe Šćepić – „Žuća“\nČedo\n";
    private static final String CYRILLIC = "name\nЂорђе Шћепић – „Жућа“\nrn0101,Чедо\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeByItsMark(String charset) throws IOException {
        assertThat(read("\uFEFF" + LATIN + CYRILLIC, charset)).isEqualTo(LATIN + CYRILLIC);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1250"})
    void readsLatinWithoutAMark(String charset) throws IOException {
        assertThat(read(LATIN, charset)).isEqualTo(LATIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1251"})
    void readsCyrillicWithoutAMark(String charset) throws IOException {
        assertThat(read(CYRILLIC, charset)).isEqualTo(CYRILLIC);
    }

    @Test
    void evensOutLineEndsAndAccents() throws IOException {
        String decomposed = Normalizer.normalize("č\r\nć\rš\r\r\n\u001A", Normalizer.Form.NFD);
        assertThat(read(decomposed, "UTF-8")).isEqualTo("č\nć\nš\n");
    }

    @Test
    void doesNotGuessTheCodePageOfALoneLetter() {
        assertThatThrownBy(() -> read("one\nč\n", "windows-1250"))
                .hasMessageContainingAll(":2: ", "Windows-1250 or Windows-1251");
    }

    @Test
    void namesTheLineThatIsInAnotherEncoding() {
        byte[] mixed = "Šćepić\nplain\nSavi?\n".getBytes(UTF_8);
        mixed[mixed.length - 2] = (byte) 0xE6;
        assertThatThrownBy(() -> read(mixed)).hasMessageContaining(":3: this line is not in UTF-8");
    }

    @Test
    void refusesASpreadsheetAndAMissingFile() {
        assertThatThrownBy(() -> read("PK\3\4rest", "UTF-8")).hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> TextFiles.read(Path.of("no-such.csv"))).hasMessageContaining("no such file");
    }

    @Property(tries = 200, seed = "1")
    void anyBytesGiveTextOrAClearError(@ForAll @Size(max = 24) byte[] bytes) throws IOException {
        try {
            assertThat(read(bytes)).doesNotContain("\r", "\0", "\uFEFF");
        } catch (InputException e) {
            assertThat(e).hasMessageContaining(".csv");
        }
    }

    private static String read(String text, String charset) throws IOException {
        return read(text.getBytes(Charset.forName(charset)));
    }

    private static String read(byte[] bytes) throws IOException {
        try (Scratch scratch = Scratch.create()) {
            return TextFiles.read(Files.write(scratch.path().resolve("sample.csv"), bytes));
        }
    }
}
