package grade.probe.check;

import grade.guest.Call;
import grade.result.Mapping;
import grade.support.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One judged check of a run.
 *
 * @param label the same for the same check on any kernel, so that the reference's can be shown beside it
 * @param symptom what went wrong, if any two checks that see it have seen one fault; otherwise empty
 */
@Internal
public record CheckResult(
        String label,
        boolean passed,
        String sentence,
        List<KernelStack> traces,
        @Nullable Mapping mapping,
        String symptom) {

    /** Addresses in the kernel, innermost first. */
    public record KernelStack(String title, List<Integer> addresses) {}

    public static CheckResult failed(String label, String sentence, KernelStack... traces) {
        return new CheckResult(label, false, sentence, List.of(traces), null, "");
    }

    CheckResult showing(Mapping picture, String wrong) {
        return new CheckResult(label, passed, sentence, traces, picture, wrong);
    }

    public static CheckResult of(String label, boolean passed, String sentence) {
        return new CheckResult(label, passed, sentence, List.of(), null, "");
    }

    public static CheckResult ofRange(String what, int actual, int lowest, int highest) {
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
