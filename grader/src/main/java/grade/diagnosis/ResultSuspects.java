package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.Call;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a wrong number from a probe's check back to the system call that gave it, and says why the call did. */
final class ResultSuspects {
    private static final int MOST_VISITED = 5_000;
    private static final int LONGEST_WAY_OUT = 60;
    private static final int BRANCHES_OF_A_CLEAN_UP = 4;
    private static final int LETTERS_OF_A_NEAR_MISS = 5;

    private final FlowTrace trace;
    private final RecordSuspects records;
    private final List<Suspect> found;

    ResultSuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
        records = new RecordSuspects(trace, found);
    }

    void follow(TracedCall check, Lead.WrongValue lead) {
        Step seed = check.passers[lead.argument()];
        Step direct = inKernel(seed, false);
        Step source = direct == null ? inKernel(seed, true) : direct;
        TracedCall call = source == null ? null : source.invocation.during;
        Step result = call == null ? null : call.result;
        if (source == null || call == null || result == null) {
            records.untouchedValue();
        } else if (direct == null
                && trace.lastCall(RecordSuspects::isStage)
                        .filter(last -> last.is("fork"))
                        .isPresent()) {
            records.omission();
        } else if (direct != null && !source.equals(result.first)) {
            records.originOf(source, Call.show(source.value));
        } else if (result.value < 0) {
            refused(call, result, direct != null && lead.highest() < 0);
        } else if (direct != null && (lead.highest() >= 0 || !RecordSuspects.storesIn(call))) {
            returned(call, result, STRONG);
            if (lead.highest() < 0) {
                decided(result, WEAK);
            }
            slice(result, call);
        } else if (call.added && direct == null && !RecordSuspects.storesIn(call) && lead.highest() >= 0) {
            records.untouchedValue();
        } else if (call.added || direct != null) {
            accepted(call);
        } else {
            records.omission();
        }
    }

    /** The latest step of the kernel that a value of the probe depends on: by its data alone, or in any way. */
    private static @Nullable Step inKernel(@Nullable Step seed, boolean inAnyWay) {
        PriorityQueue<Step> open = new PriorityQueue<>(Comparator.comparingInt(step -> -step.index));
        Set<Step> seen = new HashSet<>();
        Stream.ofNullable(seed).forEach(open::add);
        while (!open.isEmpty() && seen.size() < MOST_VISITED) {
            Step step = open.remove();
            TracedCall call = step.invocation.during;
            if (call != null && (RecordSuspects.isStage(call) || (!inAnyWay && !call.is("read")))) {
                return step;
            } else if (call == null) {
                for (Step earlier : new Step[] {
                    step.first, step.second, inAnyWay ? step.selector : null, inAnyWay ? step.branch : null
                }) {
                    if (earlier != null && seen.add(earlier)) {
                        open.add(earlier);
                    }
                }
            }
        }
        return null;
    }

    /** For a wrong code the return comes first; for an error where success was due, the branch. */
    void refused(TracedCall call, Step result, boolean wrongCode) {
        if (wrongCode) {
            returned(call, result, STRONG);
        }
        Optional<Step> nearMiss = call.added && !wrongCode ? nearMiss(call) : Optional.empty();
        nearMiss.ifPresent(comparison -> {
            found.add(Suspect.of(comparison, Reasons.COMPARED_WITH_STORED, STRONG));
            storeComparedBy(comparison);
        });
        List<Step> branches = decided(result, STRONG);
        if (!call.added && !branches.isEmpty() && branches.stream().noneMatch(branch -> branch.has(Step.RECORD))) {
            // One of xv6's own calls gives up where it always did. The homework's last decision before that is the
            // news.
            DecidingBranches.latest(
                            call.steps,
                            step -> step.index < branches.get(0).index
                                    && DecidingBranches.decidesItself(step)
                                    && step.has(Step.RECORD),
                            1)
                    .forEach(step -> found.add(Suspect.of(step, Reasons.LED_THERE, STRONG)));
        }
        if (call.added
                && !wrongCode
                && nearMiss.isEmpty()
                && !branches.isEmpty()
                && call.steps.stream().anyMatch(step -> step.has(Step.RECORD | Step.TABLE))) {
            records.handlersBefore(call);
        }
        returned(call, result, STRONG);
        if (!branches.isEmpty() && call.added) {
            slice(branches.get(0), call);
        }
    }

    private List<Step> decided(Step result, Suspect.Weight weight) {
        // Whoever only hands the result on has not chosen it.
        Step chooser = null;
        for (Step step = result; step != null && !step.storesLastingly(); step = step.first) {
            if (step.action == Action.RETURN && !step.routine.isHelper() && step.branch != null) {
                chooser = step.branch;
            } else if (step.action == Action.COMPUTE) {
                break;
            }
        }
        List<Step> branches = DecidingBranches.behind(beforeCleanUp(chooser));
        TracedCall call = branches.isEmpty() ? null : branches.get(0).invocation.during;
        List<Step> after = call == null ? List.of() : wayOut(call, branches.get(0));
        // A function that went on working after its last test was not sent away by that test.
        if (branches.size() > 1
                && after.stream().anyMatch(step -> step.action == Action.CALL || step.storesLastingly())) {
            Step end = after.get(after.size() - 1);
            found.add(Suspect.of(branches.get(0), Reasons.returned(end.value), weight)
                    .asReturnAfter(after));
        }
        for (Step branch : branches) {
            boolean innermost = branch.equals(branches.get(0));
            if (innermost || branch.routine.isHomework()) {
                found.add(Suspect.of(branch, Reasons.chose(result.value, branch), innermost ? weight : WEAK));
            }
        }
        return branches;
    }

    /** The last branch whose other way is one that a successful call of the same kind took. What follows only tidies up. */
    private @Nullable Step beforeCleanUp(@Nullable Step last) {
        TracedCall failed = last == null ? null : last.invocation.during;
        Set<Integer> onWayToSuccess = new HashSet<>();
        for (TracedCall call : trace.calls) {
            if (failed != null
                    && call.syscall.equals(failed.syscall)
                    && (call.result == null || call.result.value >= 0)) {
                call.steps.forEach(step -> onWayToSuccess.add(step.address));
            }
        }
        return Stream.iterate(last, Objects::nonNull, branch -> branch.branch)
                .limit(BRANCHES_OF_A_CLEAN_UP)
                .filter(branch -> onWayToSuccess.contains(branch.address) && onWayToSuccess.contains(branch.value))
                .findFirst()
                .orElse(last);
    }

    private void returned(TracedCall call, Step result, Suspect.Weight weight) {
        Step origin = result.origin();
        Step end = FlowTrace.last(
                        call.steps,
                        step -> step.action == Action.RETURN
                                && !step.routine.isHelper()
                                && step.branch != null
                                && step.value == result.value)
                .orElse(null);
        Step last = end == null
                ? null
                : FlowTrace.last(
                                call.steps,
                                step -> step.invocation.equals(end.invocation)
                                        && (step.action == Action.BRANCH
                                                || (result.value >= 0 && step.storesLastingly())))
                        .orElse(null);
        Step maker = origin.isConstant() && origin.inKernel() && !origin.routine.isHelper() ? origin : last;
        if (maker != null) {
            boolean together = last != null && last.invocation.equals(maker.invocation);
            found.add(Suspect.of(maker, Reasons.returned(result.value), weight)
                    .asReturnAfter(last != null && together ? wayOut(call, last) : List.of(maker)));
        }
    }

    /** A step, and those after it in its invocation. */
    private static List<Step> wayOut(TracedCall call, Step from) {
        return call.steps.stream()
                .filter(step -> step.index >= from.index && step.invocation.equals(from.invocation))
                .limit(LONGEST_WAY_OUT)
                .toList();
    }

    /** A call that read one argument twice, or one too many, and another not at all. */
    void misreadArgument() {
        for (TracedCall call : trace.calls) {
            if (call.added && found.isEmpty()) {
                int count = call.syscall.arguments().size();
                List<List<Step>> reads = Stream.of(call.passers)
                        .map(passer -> earliest(call, step -> passer != null && passer.equals(step.first)))
                        .toList();
                int unread = reads.subList(0, count).indexOf(List.<Step>of());
                for (int i = 0; unread >= 0 && call.passers[unread] != null && i < reads.size(); i++) {
                    if (reads.get(i).size() > (i < count ? 1 : 0)) {
                        add(reads.get(i), Reasons.misread(i, unread));
                    }
                }
            }
        }
    }

    private void slice(Step seed, TracedCall call) {
        for (BackwardSlice.Reached reached : BackwardSlice.from(seed)) {
            Step step = reached.step();
            if (call.equals(step.invocation.during)
                    && step.routine.isHelper() == step.has(Step.ARGUMENTS)
                    && !step.isConstant()) {
                found.add(Suspect.of(step, Reasons.LED_THERE, WEAK));
            } else if (step.storesLastingly() && step.has(Step.RECORD) && reached.distance() <= BackwardSlice.NEAR) {
                found.add(Suspect.of(step, Reasons.STORED_USED, WEAK));
            }
        }
    }

    /** The call did its work, where it should have refused. */
    private void accepted(TracedCall call) {
        if (call.oddArguments != 0) {
            int mark = Integer.lowestOneBit(call.oddArguments);
            int argument = call.arguments[Integer.numberOfTrailingZeros(mark)];
            List<Step> tests =
                    earliest(call, step -> step.action == Action.COMPARE && !step.routine.isHelper() && step.has(mark));
            add(tests, Reasons.letPass(argument));
            if (tests.isEmpty()) {
                List<Step> stores = earliest(call, step -> step.storesLastingly() && step.has(mark));
                add(
                        stores.isEmpty()
                                ? earliest(call, step -> step.action == Action.BRANCH && step.has(mark))
                                : stores,
                        Reasons.unchecked(argument));
            }
            return;
        }
        Predicate<Step> ofArgument = step -> DecidingBranches.decidesItself(step) && step.has(Step.ARGUMENTS);
        List<Step> comparisons = earliest(call, ofArgument.and(step -> step.has(Step.RECORD)));
        add(comparisons, Reasons.COMPARED_WITH_STORED);
        comparisons.stream().limit(1).forEach(this::storeComparedBy);
        if (comparisons.isEmpty()) {
            add(
                    earliest(call, step -> DecidingBranches.decidesItself(step) && step.has(Step.RECORD | Step.TABLE)),
                    Reasons.TESTED_STORED);
        }
        DecidingBranches.latest(call.steps, ofArgument, 8)
                .forEach(step -> found.add(Suspect.of(step, Reasons.TESTED_ARGUMENT, WEAK)));
    }

    /** A search that fails after it got far into one stored text has found the record, and judged it wrongly. */
    private static Optional<Step> nearMiss(TracedCall call) {
        Map<Step, List<Step>> byCaller = new LinkedHashMap<>();
        for (Step step : call.steps) {
            Step owner = step.action == Action.COMPARE ? step.owner() : null;
            if (owner != null && step.has(Step.ARGUMENTS) && step.has(Step.RECORD)) {
                byCaller.computeIfAbsent(owner, key -> new ArrayList<>()).add(step);
            }
        }
        return byCaller.values().stream()
                .filter(letters -> letters.size() >= LETTERS_OF_A_NEAR_MISS)
                .map(letters -> letters.get(0))
                .findFirst();
    }

    private void storeComparedBy(Step comparison) {
        BackwardSlice.from(comparison).stream()
                .map(BackwardSlice.Reached::step)
                .filter(step -> RecordSuspects.storesRecord(step)
                        && step.invocation.during != null
                        && step.invocation.during.added)
                .limit(1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.STORED_COMPARED, STRONG)));
    }

    private static List<Step> earliest(TracedCall call, Predicate<Step> wanted) {
        List<Step> backwards = new ArrayList<>(call.steps);
        Collections.reverse(backwards);
        return DecidingBranches.latest(backwards, wanted, 8);
    }

    private void add(List<Step> steps, String why) {
        steps.forEach(step -> found.add(Suspect.of(step, why, step.equals(steps.get(0)) ? STRONG : WEAK)));
    }

    /** The tests of its argument that a call passed on the way to where it is now. */
    void notRefused() {
        TracedCall call = trace.lastCall(
                        each -> each.result == null && RecordSuspects.isStage(each) && !each.is("exec"))
                .orElse(null);
        if (call == null) {
            return;
        }
        // A limit is tested against a sum or another variable; the bare argument is only tested for its sign.
        call.steps.stream()
                .filter(step -> step.action == Action.BRANCH && step.has(1))
                .filter(step ->
                        step.first != null && (step.first.value != call.arguments[0] || step.first.second != null))
                .limit(1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.letPass(call.arguments[0]), STRONG)
                        .evenInHelpers()));
    }
}
