package grade.homework.sharedmemory.driver;

import grade.support.Internal;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What liSa said as it ended, without the kinds of line that it printed all along.
 *
 * @param text empty if there is none, or if liSa did not end
 * @param earlier what it printed before its last step
 */
@Internal
public record ClosingMessage(String text, String earlier) {
    private static final Pattern WORDED = Pattern.compile("\\p{L}{2}");
    private static final Pattern ENDING = Pattern.compile(
            "done|finish|complet|\\bend|exit|over|bye|stop|quit|terminat|kraj|zavr|gotov|obavlj|izla|крај|заврш|готов",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

    /** {@code routine} is what liSa is known to print at work, from a longer run. */
    public static ClosingMessage of(ProgramsSession session, String routine) {
        boolean ended = session.cast.lisa().filter(lisa -> lisa.exited).isPresent();
        return after(routine + "\n" + session.lisaOutputBeforeStep(), ended ? session.lisaOutputSinceStep() : "");
    }

    public static ClosingMessage after(String earlier, String last) {
        Set<String> routine = earlier.lines().map(ClosingMessage::wording).collect(Collectors.toSet());
        return new ClosingMessage(
                last.lines()
                        .filter(line -> WORDED.matcher(wording(line)).find() && !routine.contains(wording(line)))
                        .collect(Collectors.joining("\n")),
                earlier);
    }

    /** A line without its numbers and the words of the text. */
    private static String wording(String line) {
        return GeneratedText.WORD.matcher(line).replaceAll("").replaceAll("\\P{L}+", "");
    }

    public boolean exists() {
        return !text.isEmpty();
    }

    /** Whether it speaks of an end, in English or Serbian. */
    public boolean isPlain() {
        return ENDING.matcher(text).find();
    }
}
