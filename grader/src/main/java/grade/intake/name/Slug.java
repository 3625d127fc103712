package grade.intake.name;

import grade.support.Digest;
import grade.support.Internal;
import grade.support.Transliteration;

/** Makes any text into one short, lower-case ASCII folder name. */
@Internal
public final class Slug {
    private static final int LONGEST = 64;
    private static final int DIGEST_LETTERS = 8;

    private Slug() {}

    /** Texts that lose letters on the way get a digest, which keeps them apart. */
    public static String of(String text) {
        String latin = Transliteration.latin(text);
        String slug = latin.replaceAll("[^a-z0-9_]+", "-").replaceAll("^[-_]+|-$", "");
        if (!slug.isEmpty() && slug.length() <= LONGEST && latin.chars().allMatch(c -> c < 0x80)) {
            return slug;
        }
        String kept = slug.substring(0, Math.min(slug.length(), LONGEST - DIGEST_LETTERS - 1));
        return (kept.isEmpty() ? "submission" : kept) + "-"
                + new Digest().add(text).hex().substring(0, DIGEST_LETTERS);
    }
}
