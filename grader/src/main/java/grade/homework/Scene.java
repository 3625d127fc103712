package grade.homework;

import grade.probe.Clues;
import grade.probe.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a run of the programs stood when it was over.
 *
 * @param refusal the first of the homework's calls that failed, as a sentence
 * @param breakdown the first panic or fault
 */
record Scene(Optional<String> refusal, @Nullable Verdict breakdown, Clues clues) {
    private static final int QUOTED_CHARACTERS = 200;

    Verdict fail(String observed) {
        String told = observed + refusal.map(sentence -> " " + sentence).orElse("");
        return breakdown == null
                ? Verdict.fail(told, clues)
                : Verdict.fail(told + " " + breakdown.observed(), breakdown.clues());
    }

    Verdict judge(boolean passed, String observed) {
        return passed ? Verdict.pass(observed) : fail(observed);
    }

    /** A program's output, short enough for a sentence. */
    static String quote(String output) {
        String line = output.replaceAll("[\\s\\x00]+", " ")
                .replaceAll("[\\p{Cc}\\uFFFD]", "?")
                .strip();
        if (line.isEmpty()) {
            return "nothing";
        }
        return '"' + (line.length() > QUOTED_CHARACTERS ? line.substring(0, QUOTED_CHARACTERS) + "..." : line) + '"';
    }
}
