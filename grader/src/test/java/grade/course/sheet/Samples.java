package grade.course.sheet;

import static org.assertj.core.api.Assertions.assertThat;

import grade.support.AtomicFiles;
import grade.support.InputException;
import grade.support.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Gives texts to the readers as files. */
final class Samples {
    private Samples() {}

    static <T> T read(String text, Function<Path, T> reader) {
        try (Scratch scratch = Scratch.create()) {
            Path file = scratch.path().resolve("sample");
            AtomicFiles.write(file, text);
            return reader.apply(file);
        }
    }

    /** Checks that the text is read, or refused with its line. */
    static void isReadOrRefusedByLine(String text, Function<Path, List<?>> reader) {
        try {
            assertThat(read(text, reader)).hasSizeLessThan(text.length());
        } catch (InputException e) {
            assertThat(e).hasMessageFindingMatch("sample:\\d+: .");
        }
    }

    /** The text with a stretch of it replaced by a few awkward characters. */
    static Arbitrary<String> slips(String text) {
        return Combinators.combine(
                        Arbitraries.integers().between(0, text.length()),
                        Arbitraries.integers().between(0, 6),
                        Arbitraries.strings()
                                .withChars("\",;:\t\n -/.[]{}*&!09aћ".toCharArray())
                                .ofMaxLength(4))
                .as((at, cut, put) -> text.substring(0, at) + put + text.substring(Math.min(text.length(), at + cut)));
    }
}
