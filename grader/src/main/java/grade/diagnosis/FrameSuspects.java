package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;
import static grade.guest.AddressSpace.PAGE_SIZE;
import static grade.guest.AddressSpace.pageOf;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.AddressSpace;
import grade.guest.machine.FlowObserver.Action;
import java.util.BitSet;
import java.util.List;

/** Finds who kept a leaked frame, and who mapped one that was lost or freed. */
final class FrameSuspects {
    private final FlowTrace trace;
    private final List<Suspect> found;
    private final RecordSuspects records;

    FrameSuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
        records = new RecordSuspects(trace, found);
    }

    /** Who last had a leaked frame in hand when a process ended; or else, that nobody had. */
    void leaked(BitSet frames) {
        List<TracedCall> endings = trace.calls.stream()
                .filter(call -> call.is("exit") || call.is("wait"))
                .toList();
        for (int i = endings.size() - 1; i >= 0; i--) {
            List<Step> steps = endings.get(i).steps;
            Step touch = FlowTrace.last(
                            steps,
                            step -> step.loaded != Step.NOWHERE
                                    && step.action == Action.COPY
                                    && step.value < 0
                                    && step.value % PAGE_SIZE == 0
                                    && frames.get((step.value - AddressSpace.KERNEL_BASE) >>> 12))
                    .orElse(null);
            if (touch != null && isPassed(touch) && !touch.routine.isLibrary()) {
                Step decider = deciderAround(steps, touch);
                found.add(Suspect.of(decider, Reasons.NOT_FREED, STRONG).evenInHelpers());
                mapperOf(frames);
                return;
            }
        }
        trace.lastCall(call -> call.is("wait") && call.result != null && call.result.value > 0)
                .ifPresent(call -> records.mainFunction(call, Reasons.ranWithoutFreeing(call.syscall.name())));
    }

    /** An argument, and not a pointer that was only read to be compared or cleared. */
    private static boolean isPassed(Step touch) {
        Step call = touch.invocation.call;
        return call != null && touch.first != null && touch.first.index < call.index && !touch.first.storesLastingly();
    }

    /** The last branch of the outermost function that was given the frame. */
    private static Step deciderAround(List<Step> steps, Step touch) {
        Step outermost = touch;
        for (Step step = touch;
                step != null && step.action == Action.COPY && step.value == touch.value;
                step = step.first) {
            outermost =
                    step.loaded != Step.NOWHERE && step.first != null && !step.first.invocation.equals(step.invocation)
                            ? step
                            : outermost;
        }
        Step given = outermost;
        return FlowTrace.last(steps, step -> step.invocation.equals(given.invocation) && step.action == Action.BRANCH)
                .orElse(given);
    }

    /** The line that mapped one of these frames for the homework. */
    void mapperOf(BitSet frames) {
        DecidingBranches.latest(
                        trace.steps,
                        step -> RecordSuspects.storesRecord(step)
                                && step.value > 0
                                && (step.value & 1) != 0
                                && frames.get(step.value >>> 12),
                        1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.mappedFrame(pageOf(step.value)), WEAK)));
    }
}
