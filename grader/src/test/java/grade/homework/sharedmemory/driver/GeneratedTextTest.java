package grade.homework.sharedmemory.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GeneratedTextTest {
    @Property(tries = 300, seed = "7")
    void everyReadingOfAWordGivesTheSameExtremes(@ForAll long seed) {
        GeneratedText text = new InputTexts(seed).at(InputTexts.DEFAULT_FILE);
        for (GeneratedText.Layout layout : GeneratedText.Layout.values()) {
            // Split at spaces alone, the full stop and the line break stay in the words.
            String[] sentences = new String(text.bytes(layout), StandardCharsets.US_ASCII).split("(?<=\\.)", -1);
            for (int i = 0; i < GeneratedText.SENTENCES; i++) {
                List<String> byLength = Arrays.stream(
                                sentences[i].split(layout == GeneratedText.Layout.LINES ? " " : "\\s"))
                        .filter(word -> !word.isEmpty())
                        .sorted(Comparator.comparingInt(String::length))
                        .toList();
                assertThat(byLength).startsWith(text.sentences().get(i).shortest());
                assertThat(byLength.get(4))
                        .matches("(?i)" + text.sentences().get(i).longest() + "\\.?");
                assertThat(byLength.get(0).length()).isLessThan(byLength.get(1).length());
                assertThat(byLength.get(4).length())
                        .isGreaterThan(byLength.get(3).length());
            }
        }
        assertThat(text.words()).doesNotHaveDuplicates().allMatch(word -> word.length() < 16);
        assertThat(text.words())
                .filteredOn(word -> word.length() >= text.longest().length())
                .containsExactly(text.longest());
        assertThat(text.words())
                .filteredOn(word -> word.length() <= text.shortest().length())
                .containsExactly(text.shortest());
    }

    @Property(tries = 100, seed = "7")
    void everyTextFillsTheRoomKeptForIt(@ForAll long seed, @ForAll GeneratedText.Layout layout) {
        int room = new InputTexts(0).files(GeneratedText.Layout.FLOWING).get(0).content().length;

        assertThat(new InputTexts(seed).files(layout)).allMatch(file -> file.content().length == room);
    }

    @Test
    void pathsResolveAsInXv6() {
        assertThat(List.of(
                        InputTexts.resolve("/", "../home/README"),
                        InputTexts.resolve("/bin", ".././home//README"),
                        InputTexts.resolve("/bin", "/home/README"),
                        InputTexts.resolve("/home", "README")))
                .containsOnly(InputTexts.DEFAULT_FILE);
    }
}
