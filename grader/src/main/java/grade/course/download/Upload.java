package grade.course.download;

import grade.intake.name.PlatformName;
import grade.support.Digest;
import java.text.Normalizer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was handed in: a zip, a folder or a repository.
 *
 * @param name what it was called
 * @param content a digest of its bytes, or of the URL and its sources
 * @param input the argument of the batch in which it was found
 * @param index whose it is, where a list of URLs says so
 * @param modified in seconds since 1970, give or take whole hours: a zip names no time zone
 * @param stamp changes whenever the file does, which spares reading an unchanged one
 */
public record Upload(
        String name,
        String content,
        String input,
        @Nullable String index,
        @Nullable Long modified,
        @Nullable String stamp) {
    /** Equal for the same content under the same name; safe as a file name. */
    public String key() {
        return new Digest().add(name).add(content).hex().substring(0, 32);
    }

    /** Whether this is the old upload after a change, or under a new name. */
    public boolean succeeds(Upload old) {
        boolean changed = name.equals(old.name) && Objects.equals(index, old.index);
        return input.equals(old.input) && (changed || content.equals(old.content));
    }

    /** Whether a teacher who wrote this means this upload. */
    public boolean isCalled(String text) {
        String own = Normalizer.normalize(name, Normalizer.Form.NFC);
        // Earlier versions knew a file in Moodle's folder by its own name alone, and so may a decision.
        String inFolder = PlatformName.parse(own).map(PlatformName::ownName).orElse(own);
        return text.equalsIgnoreCase(own)
                || text.equalsIgnoreCase(own + mark())
                || (!text.isEmpty() && text.equalsIgnoreCase(inFolder));
    }

    /** Tells apart two uploads of one name. */
    public String label() {
        return name + mark();
    }

    private String mark() {
        return " @" + key().substring(0, 6);
    }
}
