package grade.diagnosis;

import grade.diagnosis.trace.Step;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the branches that decided something. */
final class DecidingBranches {
    private static final int DEEPEST = 5;

    private DecidingBranches() {}

    /**
     * A branch, and behind it each branch that chose the answer which it tested. The innermost comes first: the others only
     * passed its decision on.
     */
    static List<Step> behind(@Nullable Step outermost) {
        List<Step> chain = new ArrayList<>();
        for (Step branch = outermost; branch != null && chain.size() < DEEPEST; branch = chooserOf(tested(branch))) {
            chain.add(0, branch);
        }
        return chain;
    }

    /** The step that made a branch's operand. */
    static @Nullable Step tested(Step branch) {
        Step test = branch.action == Action.COMPARE ? branch : branch.first;
        return test != null && test.action == Action.COMPARE ? test.first : test;
    }

    /** The last branch of the innermost function that returned a value, or what decided a value that is a flag. */
    static @Nullable Step chooserOf(@Nullable Step value) {
        Step chooser = null;
        for (Step step = value; step != null && !step.routine.isHelper(); step = step.first) {
            if (step.action == Action.RETURN && step.branch != null) {
                return step.branch;
            } else if (step.action == Action.COMPARE) {
                return step;
            } else if (step.isConstant() && step.stored != Step.NOWHERE) {
                chooser = step.branch;
            } else if (step.second != null || step.storesLastingly()) {
                break;
            }
        }
        return chooser;
    }

    /** The latest of the steps for each line that owns any, the latest first. */
    static List<Step> latest(List<Step> steps, Predicate<Step> wanted, int most) {
        List<Step> found = new ArrayList<>();
        Set<Integer> owners = new HashSet<>();
        for (int i = steps.size() - 1; i >= 0 && found.size() < most; i--) {
            Step step = steps.get(i);
            Step owner = wanted.test(step) ? step.owner() : null;
            if (owner != null && owners.add(owner.address)) {
                found.add(step);
            }
        }
        return found;
    }

    /** A branch that tests something itself, and does not just pass on another function's answer. */
    static boolean decidesItself(Step step) {
        return isOwnBranch(step) && chooserOf(tested(step)) == null;
    }

    /** Within a helper, a branch decides nothing for the caller. */
    static boolean isOwnBranch(Step step) {
        return step.action == Action.BRANCH && !step.routine.isHelper();
    }
}
