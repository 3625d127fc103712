package grade.diagnosis;
import java.util.stream.Stream;
import java.util.function.Predicate;

import static grade.diagnosis.Suspect.Weight.SECOND;
import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.diagnosis.Suspect.Weight.WEAK;
import static grade.guest.AddressSpace.PAGE_SIZE;
import static grade.guest.AddressSpace.pageOf;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Routine;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.guest.machine.FlowObserver.Action;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds who wrote a wrong word or page-table entry, who let a frame go or kept it, and who left work undone. */
final class MemorySuspects {
    private static final int COUNTED_PAGES = 16;
    private static final int TABLE_BYTES = 512;

    private final FlowTrace trace;
    private final List<Suspect> found;

    MemorySuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
    }

    /** A call that a probe makes for its own sake, and not to talk or to wait. */
    static boolean isStage(TracedCall call) {
        return call.added || call.is("fork") || call.is("exec") || call.is("sbrk");
    }

    void pages(TracedCall check, Lead.WrongPages lead) {
        AddressSpace space = check.space;
        List<Integer> frames = lead.frames();
        Optional<AddressSpace.Page> holder = FlowTrace.last(space.userPages(), page -> page.frame() == frames.get(0));
        if (lead.argument() < 0) {
            Optional<AddressSpace.Page> attempt =
                    FlowTrace.last(space.userPages(), page -> isFromRecord(entryWriter(space, page)));
            holder.or(() -> attempt)
                    .ifPresentOrElse(page -> entry(space, page, holder.isEmpty(), true), this::omission);
            return;
        }
        int start = pageOf(check.arguments[lead.argument()]);
        int right = 0;
        while (right < frames.size() && frames.get(right).equals(frameAt(space, start + right * PAGE_SIZE))) {
            right++;
        }
        Optional<AddressSpace.Page> wrong = space.page(start + right * PAGE_SIZE);
        if (right == 0 && holder.isPresent()) {
            // The mapping is there, and the address that the process was told does not lead to it.
            misaddressed(check.passers[lead.argument()], check.arguments[lead.argument()], space, holder.get());
        } else if (wrong.isPresent() && (right == 0 || continues(wrong.get(), frames.get(right - 1)))) {
            entry(space, wrong.get(), true, right == 0);
        } else if (right > 0) {
            // If there is a page, it is another object's, because this one got too few.
            space.page(start + (right - 1) * PAGE_SIZE).ifPresent(page -> lastOfSeveral(space, page));
        } else {
            omission();
        }
    }

    private void misaddressed(@Nullable Step told, int address, AddressSpace space, AddressSpace.Page holder) {
        Step store = entryWriter(space, holder);
        TracedCall mapper = store == null ? null : store.invocation.during;
        List<Step> handled = BackwardSlice.ofData(told, step -> Objects.equals(step.invocation.during, mapper)).stream()
                .map(BackwardSlice.Reached::step)
                .toList();
        int before = found.size();
        if (mapper != null && told != null && handled.stream().noneMatch(step -> step.action == Action.COMPUTE)) {
            // The call that mapped the object did nothing to its address.
            Step copy = FlowTrace.last(handled, step -> step.stored != Step.NOWHERE).orElse(null);
            int field = Stream.iterate(told, Objects::nonNull, step -> step.first)
                    .filter(step -> step.storesLastingly() && step.invocation.during != null && !step.invocation.during.added)
                    .mapToInt(step -> step.stored)
                    .findFirst()
                    .orElse(Step.NOWHERE);
            if (copy != null) {
                found.add(Suspect.of(copy, Reasons.LEFT_OLD_VALUE, STRONG));
            } else {
                lastCopy(mapper, step -> Math.abs(step.stored - field) < TABLE_BYTES && step.has(Step.RECORD | Step.TABLE), Reasons.LEFT_OLD_VALUE);
            }
        }
        originOf(told, Call.show(address));
        if (store != null) {
            found.add(
                    Math.min(before + 1, found.size()),
                    Suspect.of(store, Reasons.mapped(holder.address(), holder.frame()), STRONG));
        }
    }

    private static boolean continues(AddressSpace.Page page, int frameBefore) {
        return page.frame() == frameBefore || page.frame() == frameBefore + PAGE_SIZE;
    }

    private static int frameAt(AddressSpace space, int address) {
        return space.page(address).map(AddressSpace.Page::frame).orElse(-1);
    }

    private static boolean isFromRecord(@Nullable Step step) {
        return step != null && step.has(Step.RECORD);
    }

    private @Nullable Step entryWriter(AddressSpace space, AddressSpace.Page page) {
        int table = space.memory().readInt(pageOf(space.directory()) + 4 * (page.address() >>> 22));
        return trace.writerOf(pageOf(table) + 4 * ((page.address() >>> 12) & 1023));
    }

    /** The store of a page-table entry, after what made its frame or else its position. */
    private void entry(AddressSpace space, AddressSpace.Page page, boolean frameIsWrong, boolean beyondTheCall) {
        Step store = entryWriter(space, page);
        if (store == null) {
            omission();
            return;
        }
        Suspect mapping = Suspect.of(store, Reasons.mapped(page.address(), page.frame()), SECOND);
        if (!frameIsWrong || !beyondTheCall) {
            found.add(mapping);
        }
        String what = frameIsWrong ? "the frame " + Call.hex(page.frame()) : "the address " + Call.hex(page.address());
        TracedCall call = Objects.requireNonNull(store.invocation.during);
        // An entry also depends on flags and on its table, which are not in question.
        List<Step> makers = frameIsWrong
                ? BackwardSlice.ofData(store.first, step -> makesFrame(step, page.frame())).stream()
                        .map(BackwardSlice.Reached::step)
                        .toList()
                : DecidingBranches.latest(
                                call.steps, step -> step.index < store.index && step.value == page.address(), 1)
                        .stream()
                        .map(Step::origin)
                        .toList();
        makers.stream()
                .filter(step -> call.equals(step.invocation.during))
                .forEach(step -> found.add(Suspect.of(step, Reasons.fedInto(what), STRONG)));
        if (frameIsWrong && beyondTheCall) {
            handlersBefore(call);
            found.add(mapping);
        }
    }

    /** The frame, or one a little before it from which it was counted. */
    private static boolean makesFrame(Step step, int frame) {
        int before = frame - (step.value & ~AddressSpace.KERNEL_BASE);
        return step.action == Action.COMPUTE
                && before >= 0
                && before < COUNTED_PAGES * PAGE_SIZE
                && before % PAGE_SIZE == 0;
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

    private static Suspect source(BackwardSlice.Reached reached, String what, boolean mayBeStrong) {
        Step step = reached.step();
        boolean branch = step.action == Action.BRANCH && !step.routine.isHelper();
        boolean strong = mayBeStrong && !branch && reached.distance() <= BackwardSlice.NEAR;
        return Suspect.of(step, branch ? Reasons.LED_THERE : Reasons.fedInto(what), strong ? STRONG : WEAK);
    }

    /** A loop stopped short: its last store, and the test after it. */
    private void lastOfSeveral(AddressSpace space, AddressSpace.Page page) {
        Step store = entryWriter(space, page);
        TracedCall call = store == null ? null : store.invocation.during;
        if (store == null || call == null) {
            return;
        }
        found.add(Suspect.of(store, Reasons.mapped(page.address(), page.frame()), SECOND));
        call.steps.stream()
                .filter(step -> step.index > store.index && step.action == Action.BRANCH && step.has(Step.RECORD))
                .filter(step -> DecidingBranches.chooserOf(DecidingBranches.tested(step)) == null)
                // A test of the frame itself, as in counting its users, bounds nothing.
                .filter(step -> BackwardSlice.ofData(step, each -> makesFrame(each, page.frame()))
                        .isEmpty())
                .findFirst()
                .ifPresent(bound -> BackwardSlice.ofData(
                                bound,
                                step -> step.action == Action.COMPUTE
                                        && step.has(Step.RECORD)
                                        && call.equals(step.invocation.during))
                        .forEach(reached -> found.add(source(reached, "the number of pages", true))));
    }

    /** The lines that computed a word, before those that only passed it on. */
    void originOf(@Nullable Step word, String what) {
        List<BackwardSlice.Reached> slice = BackwardSlice.from(word).stream()
                .filter(reached -> reached.step().inKernel() && (reached.step().has(Step.RECORD) || computes(reached)))
                .toList();
        slice.stream().filter(MemorySuspects::computes).forEach(reached -> found.add(source(reached, what, true)));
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
            lastCopy(last, MemorySuspects::storesRecord, Reasons.STORED_USED);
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
    private void lastCopy(TracedCall call, Predicate<Step> wanted, String why) {
        for (Step copy : DecidingBranches.latest(call.steps, wanted.and(Step::storesLastingly), 1)) {
            Step owner = Objects.requireNonNull(copy.owner());
            FlowTrace.last(call.steps, step -> step.action == Action.BRANCH && step.invocation.equals(owner.invocation))
                    .filter(end -> end.index > copy.index)
                    .ifPresent(end -> found.add(Suspect.of(end, Reasons.LOOP_ENDED, STRONG)));
            found.add(Suspect.of(copy, why, STRONG));
        }
    }

    /** The probe saw a value that the kernel never touched: the call just before left it so, or an earlier one did. */
    void untouchedValue() {
        trace.lastCall(MemorySuspects::isStage)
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
        return call.steps.stream().anyMatch(MemorySuspects::storesRecord);
    }

    private static boolean storesRecord(Step step) {
        return step.has(Step.RECORD) && step.storesLastingly();
    }

    /** Of the functions that only this call runs, the one that calls the most others, which is where its work is laid out. */
    private void mainFunction(TracedCall call, String why) {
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
                .ifPresent(call -> mainFunction(call, Reasons.ranWithoutFreeing(call.syscall.name())));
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
                        step -> storesRecord(step)
                                && step.value > 0
                                && (step.value & 1) != 0
                                && frames.get(step.value >>> 12),
                        1)
                .forEach(step -> found.add(Suspect.of(step, Reasons.mappedFrame(pageOf(step.value)), WEAK)));
    }
}
