package grade.homework.sharedmemory.driver;

import grade.support.Internal;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** What coMMa is told, in the order of the homework's text. */
@Internal
public enum UserCommand {
    LATEST("latest", "latest poslednj najnovij trenutn lokaln local"),
    GLOBAL("global extrema", "global extrem ekstrem"),
    PAUSE("pause", "pause pausing pauz"),
    RESUME("resume", "resum nastav contin"),
    END("end", "end kraj zavr izla exit quit");

    /** A shorter word with a letter changed is too often another word. */
    private static final int SHORTEST_MISSPELT = 5;

    private final String words;
    private final String stems;

    UserCommand(String words, String stems) {
        this.words = words;
        this.stems = stems;
    }

    public String words() {
        return words;
    }

    /** Whether a word of a menu's line starts like a name of this command, but for so many wrong letters. */
    boolean isOfferedBy(String menuLine, int typos) {
        return Stream.of(menuLine.toLowerCase(Locale.ROOT).split("\\P{L}+", -1))
                .anyMatch(word -> Stream.of(stems.split(" ", -1)).anyMatch(stem -> startsLike(word, stem, typos)));
    }

    private static boolean startsLike(String word, String stem, int typos) {
        LevenshteinDistance near = new LevenshteinDistance(stem.length() < SHORTEST_MISSPELT ? 0 : typos);
        return IntStream.rangeClosed(1, word.length())
                .anyMatch(length -> near.apply(word.substring(0, length), stem) >= 0);
    }
}
