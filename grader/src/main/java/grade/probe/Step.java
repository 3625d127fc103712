package grade.probe;

import grade.guest.Call;
import grade.result.Mapping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One judged check of a run.
 *
 * @param topic the same for the same check on any kernel, so that the reference's can be shown beside it
 */
record Step(
        String topic,
        boolean passed,
        String sentence,
        List<Clues.Trace> traces,
        @Nullable Mapping mapping) {
    static Step of(String topic, boolean passed, String sentence) {
        return new Step(topic, passed, sentence, List.of(), null);
    }

    static Step ofRange(String what, int actual, int lowest, int highest) {
        boolean passed = actual >= lowest && actual <= highest;
        String expected;
        if (lowest == highest) {
            expected = Call.show(lowest);
        } else if (highest == Integer.MAX_VALUE) {
            expected = Call.show(lowest) + " or more";
        } else if (lowest == -Integer.MAX_VALUE) {
            expected = Call.show(highest) + " or less";
        } else {
            expected = Call.show(lowest) + " to " + Call.show(highest);
        }
        return of(
                what,
                passed,
                what + ": " + (passed ? "" : "expected " + expected + ", got ") + Call.show(actual) + ".");
    }
}
