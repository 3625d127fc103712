package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Routine;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.machine.FlowObserver.Action;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows what the homework's calls stored in the kernel: who made a word of it, who copied it, and who left it unused. */
final class RecordSuspects {
    private final FlowTrace trace;
    private final List<Suspect> found;

    RecordSuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
    }

    /** A call that a probe makes for its own sake, and not to talk or to wait. */
    static boolean isStage(TracedCall call) {
        return call.added || call.is("fork") || call.is("exec") || call.is("sbrk");
    }

    /** The last store of a word by a call that is not the homework's. */
    static Optional<Step> storeInForkOrExec(@Nullable Step word) {
        return Stream.iterate(word, Objects::nonNull, step -> step.first)
                .filter(step ->
                        step.storesLastingly() && step.invocation.during != null && !step.invocation.during.added)
                .findFirst();
    }

    /** The calls that last stored or copied the records before this one used them. */
    void handlersBefore(TracedCall user) {
        Set<String> kinds = new HashSet<>();
        for (int i = trace.calls.indexOf(user) - 1; i >= 0; i--) {
            TracedCall call = trace.calls.get(i);
            if (isStage(call) && !call.syscall.equals(user.syscall) && kinds.add(call.syscall.name())) {
                DecidingBranches.latest(call.steps, step -> call.is("exec") ? testsRecord(step) : storesRecord(step), 1)
                        .forEach(step -> found.add(
                                Suspect.of(step, call.is("exec") ? Reasons.TESTED_STORED : Reasons.STORED_USED, WEAK)));
            }
        }
    }

    static Suspect source(BackwardSlice.Reached reached, String what, boolean mayBeStrong) {
        Step step = reached.step();
        boolean branch = step.action == Action.BRANCH && !step.routine.isHelper();
        boolean strong = mayBeStrong && !branch && reached.distance() <= BackwardSlice.NEAR;
        return Suspect.of(step, branch ? Reasons.LED_THERE : Reasons.fedInto(what), strong ? STRONG : WEAK);
    }

    /** The lines that computed a word, before those that only passed it on. */
    void originOf(@Nullable Step word, String what) {
        List<BackwardSlice.Reached> slice = BackwardSlice.from(word).stream()
                .filter(reached -> reached.step().inKernel() && (reached.step().has(Step.RECORD) || computes(reached)))
                .toList();
        slice.stream().filter(RecordSuspects::computes).forEach(reached -> found.add(source(reached, what, true)));
        storeInForkOrExec(word)
                .filter(store -> !store.has(Step.RECORD))
                .ifPresent(store -> found.add(Suspect.of(store, Reasons.fedInto(what), STRONG)));
        slice.stream().limit(1).forEach(reached -> found.add(source(reached, what, false)));
    }

    private static boolean computes(BackwardSlice.Reached reached) {
        Step step = reached.step();
        return step.action == Action.COMPUTE
                && !step.routine.isHelper()
                && step.value > 0
                && reached.distance() <= BackwardSlice.NEAR;
    }

    /** Follows what the homework's calls stored through the later calls, to where it stopped being used. */
    void omission() {
        TracedCall last =
                trace.lastCall(call -> call.is("fork") || call.is("exec")).orElse(null);
        TracedCall stored = trace.lastCall(call -> call.added
                        && storesIn(call)
                        && (last == null || call.trap.index < last.trap.index || isBeforeHomework(last)))
                .orElse(null);
        if (stored == null) {
            trace.lastCall(call -> call.added)
                    .ifPresent(call -> mainFunction(call, Reasons.ranWithoutStoring(call.syscall.name())));
            return;
        }
        List<TracedCall> later = trace.calls.stream()
                .filter(call -> call.trap.index > stored.trap.index && (call.is("fork") || call.is("exec")))
                .toList();
        TracedCall idle = later.stream()
                .filter(call -> call.steps.stream().noneMatch(step -> step.has(Step.RECORD)))
                .findFirst()
                .orElse(null);
        if (idle != null) {
            List<Step> near =
                    DecidingBranches.latest(idle.steps, step -> step.has(Step.TABLE) && step.storesLastingly(), 1);
            near.forEach(step -> found.add(Suspect.of(step, Reasons.ranWithoutUsing(idle.syscall.name()), STRONG)));
            if (near.isEmpty()) {
                mainFunction(idle, Reasons.ranWithoutUsing(idle.syscall.name()));
            }
            return;
        }
        if (last == null || later.isEmpty()) {
            return;
        }
        if (last.is("fork")) {
            lastCopy(last, RecordSuspects::storesRecord, Reasons.STORED_USED);
        }
        for (Step test : DecidingBranches.latest(
                last.steps, step -> DecidingBranches.decidesItself(step) && step.has(Step.RECORD), 1)) {
            found.add(Suspect.of(test, Reasons.TESTED_STORED, WEAK));
            BackwardSlice.ofData(test, step -> step.action == Action.COMPUTE && last.equals(step.invocation.during))
                    .forEach(reached -> found.add(Suspect.of(reached.step(), Reasons.LED_THERE, WEAK)));
        }
        handlersBefore(last);
    }

    /** The end of the loop in which a call last made such a store, and the store. */
    void lastCopy(TracedCall call, Predicate<Step> wanted, String why) {
        for (Step copy : DecidingBranches.latest(call.steps, wanted.and(Step::storesLastingly), 1)) {
            Step owner = Objects.requireNonNull(copy.owner());
            call.steps.stream()
                    .filter(step -> step.index > copy.index
                            && step.action == Action.BRANCH
                            && step.invocation.equals(owner.invocation))
                    .findFirst()
                    .ifPresent(end -> found.add(Suspect.of(end, Reasons.LOOP_ENDED, STRONG)));
            found.add(Suspect.of(copy, why, STRONG));
        }
    }

    /** The probe saw a value that the kernel never touched: the call just before left it so, or an earlier one did. */
    void untouchedValue() {
        trace.lastCall(RecordSuspects::isStage)
                .filter(call -> call.added && !storesIn(call))
                .filter(call -> call.result != null && call.result.value >= 0)
                .ifPresentOrElse(
                        call -> mainFunction(call, Reasons.ranWithoutStoring(call.syscall.name())), this::omission);
    }

    private boolean isBeforeHomework(TracedCall call) {
        return trace.calls.stream().noneMatch(each -> each.added && each.trap.index < call.trap.index);
    }

    /** A branch on a field of a record itself, and not on something that was looked up by it. */
    private static boolean testsRecord(Step step) {
        Step operand = DecidingBranches.decidesItself(step) ? DecidingBranches.tested(step) : null;
        Step store = operand == null || operand.storesLastingly() ? operand : operand.origin().first;
        return store != null
                && store.storesLastingly()
                && step.has(Step.RECORD | Step.TABLE)
                && !Objects.equals(store.invocation.during, step.invocation.during);
    }

    /** Whether it did any of its work, or tried to: a write through a bad pointer counts. */
    static boolean storesIn(TracedCall call) {
        return call.steps.stream().anyMatch(RecordSuspects::storesRecord);
    }

    static boolean storesRecord(Step step) {
        return step.has(Step.RECORD) && step.storesLastingly();
    }

    /** Of the functions that only this call runs, the one that calls the most others, which is where its work is laid out. */
    void mainFunction(TracedCall call, String why) {
        Map<Routine, Set<Integer>> sites = new LinkedHashMap<>();
        for (Step step : call.steps) {
            if (!step.routine.isHelper() && (step.action == Action.CALL || step.action == Action.BRANCH)) {
                sites.computeIfAbsent(step.routine, routine -> new HashSet<>()).add(step.address);
            }
        }
        sites.entrySet().stream()
                .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                .map(Map.Entry::getKey)
                .ifPresent(routine -> found.add(
                        new Suspect(routine.binary, List.of(routine.start), why, STRONG, Suspect.Aim.FUNCTION, false)));
    }
}
