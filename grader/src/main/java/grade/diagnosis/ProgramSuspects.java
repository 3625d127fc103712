package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.SECOND;
import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;

import grade.diagnosis.trace.Binary;
import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.Call;
import grade.guest.machine.FlowObserver.Action;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the lines of the submission's programs behind a call, an early end, or work that was never reached. */
final class ProgramSuspects {
    private static final int NEIGHBOURS = 8;
    private static final int RECENT_STEPS = 100;

    private final FlowTrace trace;
    private final SourceLocator locator;
    private final List<Suspect> found;
    private final List<TracedCall> calls;
    private final @Nullable Binary commander;

    ProgramSuspects(FlowTrace trace, SourceLocator locator, List<Suspect> found) {
        this.trace = trace;
        this.locator = locator;
        this.found = found;
        calls = trace.calls.stream().filter(call -> call.program().submitted).toList();
        commander = FlowTrace.last(calls, call -> call.is("read") && call.arguments[0] == 0)
                .map(TracedCall::program)
                .orElse(null);
    }

    private boolean plays(Binary program, Lead.Role role) {
        if (!program.submitted || program.kernel || calls.isEmpty()) {
            return false;
        }
        boolean starter = program.equals(calls.get(0).program());
        return switch (role) {
            case STARTER -> starter;
            case COMMANDER -> program.equals(commander);
            case WORKER -> !starter && !program.equals(commander);
        };
    }

    private List<Step> stepsOf(Lead.Role role) {
        return trace.steps.stream()
                .filter(step -> plays(step.routine.binary, role))
                .toList();
    }

    void call(Lead.WrongCall lead) {
        List<TracedCall> made = calls.stream()
                .filter(call -> call.is(lead.name()) && plays(call.program(), lead.role()))
                .filter(call -> lead.flaw() != Lead.Flaw.REFUSED || (call.result != null && call.result.value < 0))
                .toList();
        if (made.isEmpty()) {
            // These belong in the program's main loop or after it, so the end of that loop is a lead.
            if (lead.name().equals("sleep") || (lead.name().equals("exit") && lead.role() == Lead.Role.WORKER)) {
                stopped(lead.role());
            }
            return;
        }
        TracedCall call = switch (lead.flaw()) {
            case LARGEST_ARGUMENT, TIMING ->
                made.stream()
                        .max(Comparator.comparingInt(each -> each.arguments[0]))
                        .orElseThrow();
            case REFUSED -> made.get(0);
            case ARGUMENT, TOO_FEW -> made.get(made.size() - 1);
        };
        Step site = call.trap.owner();
        if (site == null) {
            return;
        }
        String shown = call.is("sleep") ? "sleep(" + Call.show(call.arguments[0]) + ")" : call.syscall.name();
        switch (lead.flaw()) {
            case ARGUMENT, LARGEST_ARGUMENT -> {
                Step argument = call.textWriters.isEmpty() || call.textWriters.get(0) == null
                        ? call.passers[0]
                        : call.textWriters.get(0);
                found.add(Suspect.of(site, Reasons.called(shown), SECOND));
                List<BackwardSlice.Reached> sources = BackwardSlice.from(argument).stream()
                        .filter(reached -> reached.distance() <= BackwardSlice.NEAR
                                && !DecidingBranches.isOwnBranch(reached.step()))
                        .toList();
                pointerTo(call.textWriters.isEmpty() ? null : argument)
                        .ifPresent(step ->
                                found.add(Suspect.of(step, Reasons.fedInto("the argument of " + shown), STRONG)));
                for (int i = sources.size() - 1; i >= 0; i--) {
                    found.add(Suspect.of(sources.get(i).step(), Reasons.fedInto("the argument of " + shown), STRONG));
                }
            }
            case TIMING -> {
                found.add(Suspect.of(site, Reasons.called(shown), SECOND));
                DecidingBranches.latest(
                                trace.steps.subList(0, site.index),
                                step -> step.routine.binary.equals(site.routine.binary)
                                        && DecidingBranches.decidesItself(step)
                                        && step.has(Step.INPUT),
                                3)
                        .forEach(step -> found.add(Suspect.of(step, Reasons.LED_THERE, WEAK)));
            }
            case TOO_FEW, REFUSED -> {
                if (call.is("fork") && made.size() > 1) {
                    // There were children enough, so they took the wrong way.
                    DecidingBranches.latest(stepsOf(lead.role()), step -> testsResult(step, call), 1)
                            .forEach(test -> found.add(Suspect.of(test, Reasons.LED_THERE, STRONG)));
                }
                // A wrapper makes every call; the line that matters is the one that names what to pass.
                Step origin = call.passers[0] == null
                        ? null
                        : call.passers[0].origin().owner();
                String why = lead.flaw() == Lead.Flaw.TOO_FEW
                        ? Reasons.calledLast(shown, made.size())
                        : Reasons.called(shown);
                Step caller = origin == null
                                || origin.invocation.equals(site.invocation)
                                || call.syscall.arguments().isEmpty()
                        ? site
                        : origin;
                found.add(Suspect.of(caller, why, STRONG));
            }
        }
    }

    /** Where a program got the address from which a helper copied this character. */
    private Optional<Step> pointerTo(@Nullable Step character) {
        Step load = character == null ? null : character.origin();
        Step call = load == null ? null : load.invocation.call;
        if (load == null || call == null || !load.routine.isHelper()) {
            return Optional.empty();
        }
        return trace.steps.subList(call.index, load.index).stream()
                .filter(step -> step.invocation.equals(load.invocation) && step.action == Action.COPY)
                .filter(step -> step.loaded != Step.NOWHERE && (step.value - load.loaded) % 4096 == 0)
                .findFirst()
                .map(Step::origin);
    }

    private static boolean testsResult(Step step, TracedCall call) {
        Step operand = step.action == Action.BRANCH ? DecidingBranches.tested(step) : null;
        return operand != null && operand.origin().equals(call.result);
    }

    private void decisions(@Nullable Step branch, String why) {
        List<Step> chain = DecidingBranches.behind(branch);
        chain.forEach(step -> found.add(Suspect.of(step, why, step.equals(chain.get(0)) ? STRONG : WEAK)));
    }

    void stopped(Lead.Role role) {
        List<Step> last = DecidingBranches.latest(stepsOf(role), DecidingBranches::isOwnBranch, 3);
        if (!last.isEmpty() && found.isEmpty()) {
            decisions(last.get(0), Reasons.LAST_DECISION);
            last.stream()
                    .filter(step -> step.index > last.get(0).index - RECENT_STEPS)
                    .forEach(step -> found.add(Suspect.of(step, Reasons.LED_THERE, WEAK)));
        }
    }

    void unshared(Lead.Role role) {
        Set<Integer> frames = stepsOf(Lead.Role.COMMANDER).stream()
                .filter(step -> step.loaded != Step.NOWHERE)
                .map(step -> step.loaded >>> 12)
                .collect(Collectors.toSet());
        DecidingBranches.latest(
                        stepsOf(role), step -> step.stored != Step.NOWHERE && frames.contains(step.stored >>> 12), 1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.LAST_SHARED, WEAK)));
    }

    /** Conditions that saw different values and always went one way, where the other way leads to a line that never ran. */
    void unreached(Lead.Role role) {
        List<Step> own =
                stepsOf(role).stream().filter(step -> !step.routine.isHelper()).toList();
        boolean leftEarly = calls.stream().anyMatch(call -> plays(call.program(), role) && call.is("exit"))
                && calls.stream()
                        .noneMatch(call -> plays(call.program(), role) && call.is("read") && call.text.isEmpty());
        if (own.isEmpty() || leftEarly) {
            return;
        }
        Binary program = own.get(0).routine.binary;
        Set<Integer> ran = new HashSet<>();
        Map<Integer, Step> firstRuns = new LinkedHashMap<>();
        Set<Integer> varying = new HashSet<>();
        for (Step step : own) {
            if (step.routine.binary.equals(program)
                    && (ran.add(step.address) || step.action == Action.BRANCH)
                    && step.action == Action.BRANCH) {
                Step earlier = firstRuns.putIfAbsent(step.address, step);
                if (earlier != null && !operands(earlier).equals(operands(step))) {
                    varying.add(step.address);
                }
            }
        }
        List<Step> oneWay = firstRuns.values().stream()
                .filter(branch -> !ran.contains(branch.value))
                .toList();
        List<Integer> wanted = new ArrayList<>(ran);
        oneWay.forEach(branch -> wanted.addAll(wayNotTaken(branch)));
        locator.fetch(program, wanted);
        Set<String> linesRun =
                ran.stream().map(address -> locator.lineAt(program, address)).collect(Collectors.toSet());
        Set<String> linesVarying = varying.stream()
                .map(address -> locator.lineAt(program, address))
                .collect(Collectors.toSet());
        List<Step> guards = oneWay.stream()
                .filter(branch -> linesVarying.contains(locator.lineAt(program, branch.address)))
                .filter(branch -> wayNotTaken(branch).stream()
                        .takeWhile(address -> !ran.contains(address))
                        .anyMatch(address -> !linesRun.contains(locator.lineAt(program, address))))
                .toList();
        guards.forEach(guard -> found.add(Suspect.of(guard, Reasons.ONE_WAY, STRONG)));
    }

    /** A compiler may begin the other way with an instruction or two that belong to another line. */
    private static List<Integer> wayNotTaken(Step branch) {
        return IntStream.range(0, 12).mapToObj(offset -> branch.value + offset).toList();
    }

    private static List<Integer> operands(Step branch) {
        Step test = branch.first;
        return test == null ? List.of() : List.of(test.value, test.second == null ? 0 : test.second.value);
    }

    /** Address 0 is a program's own code in xv6, so a pointer that was never set goes unnoticed. */
    void unsetPointer() {
        Map<Integer, Step> stores = new HashMap<>();
        for (Step step : trace.steps) {
            if (step.inKernel() || !step.routine.binary.submitted) {
                continue;
            } else if (step.stored != Step.NOWHERE) {
                stores.put(step.stored, step);
            }
            Step pointer = step.selector == null || step.selector.value != 0 ? null : step.selector.origin();
            int accessed = step.stored != Step.NOWHERE ? step.stored : step.loaded;
            if (pointer != null
                    && accessed % 4096 == 0
                    && pointer.loaded != Step.NOWHERE
                    && pointer.action == Action.COPY
                    && !stores.containsKey(pointer.loaded)) {
                for (int words = 1; words <= NEIGHBOURS; words++) {
                    Step beside =
                            stores.getOrDefault(pointer.loaded - 4 * words, stores.get(pointer.loaded + 4 * words));
                    if (beside != null && Integer.compareUnsigned(beside.value, 1 << 16) > 0) {
                        found.add(Suspect.of(beside, Reasons.SET_OTHER_POINTERS, STRONG));
                        found.add(Suspect.of(Objects.requireNonNull(pointer), Reasons.NULL_POINTER, STRONG));
                        return;
                    }
                }
            }
        }
    }
}
