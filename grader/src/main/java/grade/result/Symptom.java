package grade.result;

import grade.support.Internal;
import java.util.regex.Pattern;

/** What a probe observed, without what differs from run to run, so that two submissions can fail in the same way. */
@Internal
public final class Symptom {
    /**
     * Names, addresses and sizes follow from the seed. A panic's message does not, and nor does a lone digit, which is
     * mostly a returned code.
     */
    private static final Pattern INCIDENTAL =
            Pattern.compile("(panicked with \"[^\"\\n]*+\")|\"[^\"\\n]*+\"|\\b0x\\p{XDigit}++|\\b\\d\\d++\\b");

    private Symptom() {}

    public static String of(String observed) {
        return INCIDENTAL
                .matcher(observed)
                .replaceAll(found -> found.group(1) == null ? "…" : "$1")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
