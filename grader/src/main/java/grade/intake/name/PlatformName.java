package grade.intake.name;

import grade.support.Internal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's name in a download from Moodle or Canvas, which put the uploader before the student's own name for it.
 *
 * @param prefix what the platform put there, without a folder's slash
 * @param account Moodle's {@code Ana Primerić}, or Canvas's {@code primericana}
 * @param number the platform's own for the uploader
 * @param late whether Canvas marked it so
 * @param ownName empty for Moodle's folder itself
 */
@Internal
public record PlatformName(
        Platform platform, String prefix, String account, String number, boolean late, String ownName) {
    private static final Pattern MOODLE = Pattern.compile("(?s)(([^/]+?)_([0-9]+)_assignsubmission_[a-z]+_?)/?(.*)");

    /** The second number is Canvas's for the file. One that reads as a year is a student's. */
    private static final Pattern CANVAS = Pattern.compile(
            "(?s)([\\p{L}\\p{M}'-][\\p{L}\\p{M}'_-]*?)_(LATE_|late_)?([0-9]+)_(?!20[0-9]{2}_)[0-9]{3,}_([^/]+)");

    /** Where a download came from. */
    public enum Platform {
        MOODLE,
        CANVAS
    }

    public static Optional<PlatformName> parse(String name) {
        Matcher moodle = MOODLE.matcher(name);
        if (moodle.matches()) {
            return Optional.of(new PlatformName(
                    Platform.MOODLE,
                    moodle.group(1),
                    moodle.group(2).strip(),
                    moodle.group(3),
                    false,
                    moodle.group(4)));
        }
        Matcher canvas = CANVAS.matcher(name);
        if (canvas.matches()) {
            String prefix = name.substring(0, canvas.start(4));
            return Optional.of(new PlatformName(
                    Platform.CANVAS,
                    prefix,
                    canvas.group(1),
                    canvas.group(3),
                    canvas.group(2) != null,
                    canvas.group(4)));
        }
        return Optional.empty();
    }

    /** Equal for the files of one uploader. */
    public String uploader() {
        return account + " " + number;
    }
}
