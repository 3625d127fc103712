package grade.support;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells Serbian, in either script, in plain Latin letters. */
@Internal
public final class Transliteration {
    private static final String SERBIAN = "đабвгдђежзијклљмнњопрстћуфхцчџш";
    private static final List<String> LATIN =
            List.of("dj a b v g d dj e z z i j k l lj m n nj o p r s t c u f h c c dz s".split(" ", -1));

    private Transliteration() {}

    /** In lower case, without accents, and with every kind of space as a plain one. */
    public static String latin(String text) {
        StringBuilder latin = new StringBuilder();
        for (char letter : Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .toCharArray()) {
            if (SERBIAN.indexOf(letter) >= 0) {
                latin.append(LATIN.get(SERBIAN.indexOf(letter)));
            } else if (Character.getType(letter) != Character.NON_SPACING_MARK) {
                latin.append(letter);
            }
        }
        return latin.toString();
    }

    /** The table for a page's script: words such as {@code љlj}, each a letter and then its spelling. */
    public static String table() {
        return IntStream.range(0, SERBIAN.length())
                .mapToObj(at -> SERBIAN.charAt(at) + LATIN.get(at))
                .collect(Collectors.joining(" "));
    }
}
