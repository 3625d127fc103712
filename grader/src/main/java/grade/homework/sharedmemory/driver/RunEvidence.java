package grade.homework.sharedmemory.driver;

import grade.guest.Call;
import grade.probe.Clues;
import grade.probe.Verdict;
import grade.support.Internal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a run of the programs stood when it was over.
 *
 * @param refused the first of the homework's calls that failed
 * @param refusal the same as a sentence
 * @param breakdown the first panic or fault
 */
@Internal
public record RunEvidence(
        Optional<Call> refused,
        Optional<String> refusal,
        @Nullable Verdict breakdown,
        Clues clues) {
    private static final int QUOTED_CHARACTERS = 200;

    public Verdict fail(String observed) {
        String told = observed + refusal.map(sentence -> " " + sentence).orElse("");
        Verdict failure = breakdown == null
                ? Verdict.fail(told, clues)
                : breakdown.saying(told + " " + breakdown.observed()).about(List.of("programs crash"));
        return failure.about(refused.map(RunEvidence::topicsOf).orElse(List.of()));
    }

    /** As the kernel probes name them, should the kernel turn out to be at fault. */
    private static List<String> topicsOf(Call refused) {
        String topics = refused.is(InstalledPrograms.GET_CALL)
                ? "lookup several all_ten long_names"
                : switch (refused.result().orElse(0)) {
                    case -2 -> "matching cut_short names";
                    case -3 -> "capacity";
                    default -> "refusal long_names";
                };
        return Stream.concat(
                        Stream.of("programs refused"),
                        Stream.of(topics.split(" ", -1)).map(topic -> "kernel " + topic))
                .toList();
    }

    public Verdict judge(boolean passed, String observed) {
        return passed ? Verdict.pass(observed) : fail(observed);
    }

    /** A program's output, short enough for a sentence. */
    public static String quote(String output) {
        String line = output.replaceAll("[\\s\\x00]+", " ")
                .replaceAll("[\\p{Cc}\\uFFFD]", "?")
                .strip();
        if (line.isEmpty()) {
            return "nothing";
        }
        return '"' + (line.length() > QUOTED_CHARACTERS ? line.substring(0, QUOTED_CHARACTERS) + "..." : line) + '"';
    }
}
