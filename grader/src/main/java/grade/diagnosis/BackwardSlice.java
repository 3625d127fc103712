package grade.diagnosis;

import grade.diagnosis.trace.Step;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The steps that a value depends on, nearest first. A helper's steps are free, since they all count as the calling line. */
final class BackwardSlice {
    /** Up to here a step has a direct part in the value. */
    static final int NEAR = 9;

    private static final int FARTHEST = 28;
    private static final int MOST_VISITED = 3_000;
    private static final int THROUGH_ADDRESS = 3;
    private static final int THROUGH_BRANCH = NEAR + 1;

    record Reached(Step step, int distance) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            return distance != other.distance ? distance - other.distance : other.step.index - step.index;
        }
    }

    private BackwardSlice() {}

    /** Only the steps that do something in the homework's code, and each instruction once. */
    static List<Reached> from(@Nullable Step seed) {
        return from(seed, BackwardSlice::doesSomething, true);
    }

    /** Without the addresses and branches that chose the operands. */
    static List<Reached> ofData(@Nullable Step seed, Predicate<Step> wanted) {
        return from(seed, wanted, false);
    }

    private static List<Reached> from(@Nullable Step seed, Predicate<Step> wanted, boolean withChoices) {
        PriorityQueue<Reached> open = new PriorityQueue<>();
        Set<Step> visited = new HashSet<>();
        Set<Integer> listed = new HashSet<>();
        List<Reached> found = new ArrayList<>();
        offer(open, seed, 0);
        while (!open.isEmpty() && visited.size() < MOST_VISITED) {
            Reached next = open.remove();
            Step step = next.step();
            if (!visited.add(step)) {
                continue;
            }
            Step owner = step.owner();
            if (owner != null && owner.routine.isHomework() && wanted.test(step) && listed.add(owner.address)) {
                found.add(next);
            }
            boolean helper = step.routine.isHelper();
            int distance = next.distance() + (helper || step.action != Action.COMPUTE ? 0 : 1);
            offer(open, step.first, distance + (helper ? 0 : 1));
            offer(open, step.second, distance + (helper ? 0 : 1));
            if (!withChoices) {
                continue;
            }
            offer(open, step.selector, distance + (helper ? 1 : THROUGH_ADDRESS));
            if (!helper || step.action == Action.RETURN || step.action == Action.BRANCH) {
                offer(open, step.branch, distance + (helper ? 1 : THROUGH_BRANCH));
            }
        }
        return found;
    }

    private static void offer(PriorityQueue<Reached> open, @Nullable Step step, int distance) {
        if (step != null && distance <= FARTHEST) {
            open.add(new Reached(step, distance));
        }
    }

    private static boolean doesSomething(Step step) {
        return step.routine.isHelper()
                || step.action == Action.COMPUTE
                || step.action == Action.BRANCH
                || step.isConstant()
                || step.storesLastingly();
    }
}
