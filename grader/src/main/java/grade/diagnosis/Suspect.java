package grade.diagnosis;

import grade.diagnosis.trace.Binary;
import grade.diagnosis.trace.Step;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.List;

/**
 * An instruction that may become a place.
 *
 * @param addresses the instruction, and then the calls that led to it
 * @param inHelpers whether a helper's own line may be shown
 * @param wayOut for a return, the instructions from the last test up to it
 */
record Suspect(
        Binary binary,
        List<Integer> addresses,
        String why,
        Weight weight,
        Aim aim,
        boolean inHelpers,
        List<Integer> wayOut) {
    Suspect(Binary binary, List<Integer> addresses, String why, Weight weight, Aim aim, boolean inHelpers) {
        this(binary, addresses, why, weight, aim, inHelpers, List.of());
    }

    private static final int DEEPEST = 8;

    enum Weight {
        STRONG,
        /** Strong, but it lets the next strong one go first. */
        SECOND,
        /** Shown only if nothing else in its function is. */
        WEAK
    }

    /** Which line is meant. */
    enum Aim {
        LINE,
        /** The return that was taken. Compilers merge returns, and set the result long before them. */
        RETURN,
        FUNCTION
    }

    static Suspect of(Step step, String why, Weight weight) {
        List<Integer> addresses = new ArrayList<>();
        // A jump often carries the line of the statement around its test.
        Step test = step.action == Action.BRANCH ? step.first : null;
        for (Step at = test != null && test.action == Action.COMPARE ? test : step;
                at != null && addresses.size() < DEEPEST;
                at = at.invocation.call) {
            addresses.add(at.address);
        }
        return new Suspect(step.routine.binary, addresses, why, weight, Aim.LINE, false);
    }

    Suspect asReturnAfter(List<Step> steps) {
        return new Suspect(
                binary,
                addresses,
                why,
                weight,
                Aim.RETURN,
                inHelpers,
                steps.stream().map(step -> step.address).toList());
    }

    Suspect evenInHelpers() {
        return new Suspect(binary, addresses, why, weight, aim, true);
    }
}
