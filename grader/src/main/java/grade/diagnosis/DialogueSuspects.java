package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.SECOND;
import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Invocation;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows what a program printed back to its source, and what was typed at it forward to its effect. */
final class DialogueSuspects {
    private static final int LONGEST_CHAIN = 400;
    private static final int BRANCHES_OF_A_COPY = 20;
    private static final int STEPS_OF_A_REACTION = 3;

    private final FlowTrace trace;
    private final List<Suspect> found;

    DialogueSuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
    }

    void output(Lead.Output lead) {
        boolean right = lead.misprint() == Lead.Misprint.NONE;
        if (right && !found.isEmpty()) {
            return;
        }
        List<Step> chain = new ArrayList<>();
        for (Step step = writerOf(lead); step != null && chain.size() < LONGEST_CHAIN; step = sourceOf(step)) {
            chain.add(step);
        }
        List<Step> stores = chain.stream()
                .filter(step -> step.stored != Step.NOWHERE && step.owner() != null)
                .toList();
        if (stores.isEmpty()) {
            return;
        }
        Step printer = stores.get(0);
        List<Step> upstream = stores.stream()
                .filter(step -> !step.routine.binary.equals(printer.routine.binary))
                .toList();
        String why = right ? Reasons.PASSED_OTHER_OUTPUT : Reasons.PASSED_OUTPUT;
        if (right) {
            found.add(Suspect.of(printer, why, WEAK));
        } else if (lead.misprint() == Lead.Misprint.DAMAGE && !upstream.isEmpty()) {
            Step taken = upstream.stream().reduce((nearer, farther) -> farther).orElse(printer);

            DecidingBranches.latest(
                            trace.steps.subList(0, taken.index),
                            step -> step.routine.binary.equals(taken.routine.binary)
                                    && DecidingBranches.decidesItself(step)
                                    && step.has(Step.INPUT),
                            1)
                    .forEach(step -> found.add(Suspect.of(step, Reasons.CHOSE_OUTPUT, STRONG)));
        } else {
            upstream.stream()
                    .limit(1)
                    .filter(step -> step.origin().action == Action.COMPUTE || step.action == Action.COMPUTE)
                    .forEach(step -> found.add(Suspect.of(
                            step.origin(),
                            Reasons.fedInto(lead.answer().substring(lead.start(), lead.end())),
                            STRONG)));
            upstream.stream()
                    .map(DialogueSuspects::guardOf)
                    .filter(guard -> guard != null)
                    .limit(1)
                    .forEach(guard -> found.add(Suspect.of(guard, Reasons.CHOSE_OUTPUT, STRONG)));
        }
        upstream.stream()
                .filter(step -> !right || step.equals(upstream.get(0)))
                .forEach(step -> found.add(Suspect.of(step, why, WEAK)));
        found.add(Suspect.of(printer, why, WEAK));
    }

    /** A comparison of two variables just before a store, as when the best so far is replaced. */
    private static @Nullable Step guardOf(Step store) {
        Step owner = store.owner();
        Step branch = owner == null ? null : owner.branch;
        for (int back = 0; branch != null && back < BRANCHES_OF_A_COPY; back++, branch = branch.branch) {
            Step test = branch.first;
            if (test != null
                    && test.second != null
                    && isVariable(test.second)
                    && test.first != null
                    && isVariable(test.first)) {
                return branch;
            }
        }
        return null;
    }

    private static boolean isVariable(Step operand) {
        return operand.stored != Step.NOWHERE || !operand.isConstant();
    }

    /** A digit is looked up in a table, so it comes from the index. */
    private static @Nullable Step sourceOf(Step step) {
        if (step.first == null) {
            return step.routine.isHelper() && step.loaded != Step.NOWHERE ? step.selector : null;
        }
        boolean secondIsData = step.second != null
                && step.routine.isHelper()
                && step.first.origin().isConstant();
        return secondIsData ? step.second : step.first;
    }

    private @Nullable Step writerOf(Lead.Output lead) {
        StringBuilder printed = new StringBuilder();
        List<@Nullable Step> writers = new ArrayList<>();
        for (TracedCall call : trace.calls) {
            if (call.is("write") && call.isByConsoleReader()) {
                printed.append(call.text);
                writers.addAll(call.textWriters);
            }
        }
        int answer = printed.indexOf(lead.answer());
        return answer < 0 ? null : writers.get(answer + lead.start());
    }

    void command(String line) {
        List<TracedCall> reads = trace.calls.stream()
                .filter(call -> call.is("read") && call.arguments[0] == 0 && call.program().submitted)
                .toList();
        StringBuilder typed = new StringBuilder();
        int begin = -1;
        int end = trace.steps.size();
        String command = line;
        for (int i = 0; i < reads.size(); i++) {
            Step result = reads.get(i).result;
            typed.append(reads.get(i).text);
            if (result != null && reads.get(i).text.endsWith("\n")) {
                if (line.isEmpty() || typed.toString().strip().equals(line)) {
                    command = typed.toString().strip();
                    begin = result.index;
                    end = i + 1 < reads.size() ? reads.get(i + 1).trap.index : trace.steps.size();
                }
                typed.setLength(0);
            }
        }
        if (begin < 0) {
            return;
        }
        Step received = trace.steps.get(begin);
        List<Step> reaction = trace.steps.subList(begin, end).stream()
                .filter(step -> step.routine.binary.equals(received.routine.binary))
                .toList();
        List<Step> elsewhere = trace.steps.subList(begin, trace.steps.size());
        if (!line.isEmpty() || !obeyed(reaction, elsewhere)) {
            recognition(reaction, command);
        }
    }

    /** Whether another program tested a word that the reaction stored. */
    private boolean obeyed(List<Step> reaction, List<Step> later) {
        int begin = reaction.get(0).index;
        Step load = later.stream()
                .filter(step ->
                        step.has(Step.COMMAND) && step.loaded != Step.NOWHERE && writerOfLoad(step, begin) != null)
                .findFirst()
                .orElse(null);
        Step store = load == null ? null : writerOfLoad(load, begin);
        if (load == null || store == null) {
            return false;
        }
        List<Step> tests = DecidingBranches.latest(
                later,
                step -> step.index >= load.index && DecidingBranches.isOwnBranch(step) && step.has(Step.COMMAND),
                4);
        Collections.reverse(tests);
        tests.forEach(
                test -> found.add(Suspect.of(test, Reasons.READ_COMMAND, test.equals(tests.get(0)) ? STRONG : WEAK)));
        found.add(Suspect.of(store, Reasons.WROTE_COMMAND, WEAK));
        Invocation reader = load.invocation;
        if (reader.call != null) {
            found.add(Suspect.of(reader.call, Reasons.CALLER, WEAK));
        }
        return true;
    }

    private static @Nullable Step writerOfLoad(Step load, int since) {
        for (Step writer : new Step[] {load.first, load.second}) {
            if (writer != null
                    && writer.stored == load.loaded
                    && writer.index > since
                    && !writer.routine.binary.equals(load.routine.binary)) {
                return writer;
            }
        }
        return null;
    }

    /** The comparison that got furthest into the line is the one that was meant for it. */
    private void recognition(List<Step> reaction, String command) {
        Map<Step, Integer> depths = new LinkedHashMap<>();
        for (Step step : reaction) {
            Step owner = step.action == Action.COMPARE && step.has(Step.INPUT) ? step.owner() : null;
            if (owner != null && comparesWithText(step)) {
                depths.merge(owner, 1, Integer::sum);
            }
        }
        Step best = depths.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
        if (best == null) {
            DecidingBranches.latest(reaction, DecidingBranches::isOwnBranch, 2)
                    .forEach(step -> found.add(Suspect.of(step, Reasons.AFTER_COMMAND, WEAK)));
            return;
        }
        found.add(Suspect.of(best, Reasons.recognised(command), SECOND));
        reaction.stream()
                .filter(step -> step.index > best.index && DecidingBranches.isOwnBranch(step) && testsSharedWord(step))
                .limit(1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.AFTER_COMMAND, STRONG)));
        Predicate<Step> acts = step -> step.action == Action.BRANCH || step.action == Action.CALL;
        reaction.stream()
                .filter(step -> step.index > best.index && !step.routine.isHelper() && acts.test(step))
                .limit(STEPS_OF_A_REACTION)
                .forEach(step -> found.add(Suspect.of(step, Reasons.AFTER_COMMAND, WEAK)));
    }

    /** A word that this program did not write, and that was not typed. */
    private static boolean testsSharedWord(Step branch) {
        for (Step step = branch.first; step != null && !branch.has(Step.INPUT); step = step.first) {
            if (step.loaded != Step.NOWHERE
                    && (step.first == null || !step.first.routine.binary.equals(step.routine.binary))) {
                return true;
            }
        }
        return false;
    }

    /** One side is typed, and the other is a constant of the program. */
    private static boolean comparesWithText(Step test) {
        return test.loaded != Step.NOWHERE || test.second != null || !test.routine.isHelper();
    }
}
