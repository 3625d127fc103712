package grade.course.sheet;

import grade.support.Transliteration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes Serbian text comparable: Cyrillic, accented and plain Latin spellings of a word come out the same. */
public final class Words {
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    private Words() {}

    /** In lower case, without accents, and with every kind of space as a plain one. */
    static String fold(String text) {
        return INVISIBLE.matcher(Transliteration.latin(text)).replaceAll("").strip();
    }

    /** The folded words. People write đ as dj or d, so both become d. */
    public static List<String> of(String text) {
        return WORD.matcher(fold(text).replace("dj", "d"))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The folded words with one space between them. */
    static String phrase(String text) {
        return String.join(" ", of(text));
    }
}
