package grade.course.sheet;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes Serbian text comparable: Cyrillic, accented and plain Latin spellings of a word come out the same. */
public final class Words {
    private static final String CYRILLIC = "абвгдђежзијклљмнњопрстћуфхцчџш";
    private static final List<String> LATIN =
            List.of("a b v g d d e z z i j k l lj m n nj o p r s t c u f h c c dz s".split(" ", -1));
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    private Words() {}

    /** In lower case, without accents, and with every kind of space as a plain one. */
    static String fold(String text) {
        StringBuilder plain = new StringBuilder();
        for (char c : Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .toCharArray()) {
            int type = Character.getType(c);
            if (CYRILLIC.indexOf(c) >= 0) {
                plain.append(LATIN.get(CYRILLIC.indexOf(c)));
            } else if (type != Character.NON_SPACING_MARK && type != Character.FORMAT) {
                plain.append(c == 'đ' ? 'd' : c);
            }
        }
        return plain.toString().strip();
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
