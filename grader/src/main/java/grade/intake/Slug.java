package grade.intake;

import grade.support.Digest;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/** Makes any text into one short, lower-case ASCII folder name. */
final class Slug {
    private static final int LONGEST = 64;
    private static final int DIGEST_LETTERS = 8;
    private static final String SERBIAN = "đабвгдђежзијклљмнњопрстћуфхцчџш";
    private static final List<String> LATIN =
            List.of("dj a b v g d dj e z z i j k l lj m n nj o p r s t c u f h c c dz s".split(" ", -1));

    private Slug() {}

    /** Texts that lose letters on the way get a digest, which keeps them apart. */
    static String of(String text) {
        String latin = latin(text);
        String slug = latin.replaceAll("[^a-z0-9_]+", "-").replaceAll("^[-_]+|-$", "");
        if (!slug.isEmpty() && slug.length() <= LONGEST && latin.chars().allMatch(c -> c < 0x80)) {
            return slug;
        }
        String kept = slug.substring(0, Math.min(slug.length(), LONGEST - DIGEST_LETTERS - 1));
        return (kept.isEmpty() ? "submission" : kept) + "-"
                + new Digest().add(text).hex().substring(0, DIGEST_LETTERS);
    }

    /** In lower case, without accents, and with Serbian Cyrillic in Latin letters. */
    static String latin(String text) {
        StringBuilder latin = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .forEach(c ->
                        latin.append(SERBIAN.indexOf(c) < 0 ? Character.toString(c) : LATIN.get(SERBIAN.indexOf(c))));
        return latin.toString();
    }
}
