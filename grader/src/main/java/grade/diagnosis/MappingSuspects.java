package grade.diagnosis;

import static grade.diagnosis.Suspect.Weight.SECOND;
import static grade.diagnosis.Suspect.Weight.STRONG;
import static grade.guest.AddressSpace.PAGE_SIZE;
import static grade.guest.AddressSpace.pageOf;

import grade.diagnosis.trace.FlowTrace;
import grade.diagnosis.trace.Step;
import grade.diagnosis.trace.TracedCall;
import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.guest.machine.FlowObserver.Action;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds who wrote a wrong page-table entry, stopped mapping too early, or gave out a wrong address for a mapping. */
final class MappingSuspects {
    private static final int COUNTED_PAGES = 16;
    private static final int TABLE_BYTES = 512;

    private final FlowTrace trace;
    private final List<Suspect> found;
    private final RecordSuspects records;

    MappingSuspects(FlowTrace trace, List<Suspect> found) {
        this.trace = trace;
        this.found = found;
        records = new RecordSuspects(trace, found);
    }

    void pages(TracedCall check, Lead.WrongPages lead) {
        AddressSpace space = check.space;
        List<Integer> frames = lead.frames();
        Optional<AddressSpace.Page> holder = FlowTrace.last(space.userPages(), page -> page.frame() == frames.get(0));
        if (lead.argument() < 0) {
            Optional<AddressSpace.Page> attempt =
                    FlowTrace.last(space.userPages(), page -> isFromRecord(entryWriter(space, page)));
            holder.or(() -> attempt)
                    .ifPresentOrElse(page -> entry(space, page, holder.isEmpty(), true), records::omission);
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
            records.omission();
        }
    }

    /** A probe was killed: its address leads nowhere, or to a page that it may not write. */
    void faulted(TracedCall fault) {
        int address = fault.trap.value;
        Step store = fault.forbiddenBy;
        TracedCall mapper = store == null ? null : store.invocation.during;
        // A call that takes the right away from a page of the process does so on request.
        if (store != null && mapper != null && (store.has(Step.RECORD) || !mapper.added)) {
            found.add(Suspect.of(store, Reasons.mappedReadOnly(pageOf(address)), STRONG));
        } else {
            records.originOf(fault.trap.selector, "the address " + Call.hex(address));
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
            Step copy =
                    FlowTrace.last(handled, step -> step.stored != Step.NOWHERE).orElse(null);
            int field = RecordSuspects.storeInForkOrExec(told)
                    .map(step -> step.stored)
                    .orElse(Step.NOWHERE);
            if (copy != null) {
                found.add(Suspect.of(copy, Reasons.LEFT_OLD_VALUE, STRONG));
            } else {
                records.lastCopy(
                        mapper,
                        step -> Math.abs(step.stored - field) < TABLE_BYTES && step.has(Step.RECORD | Step.TABLE),
                        Reasons.LEFT_OLD_VALUE);
            }
        }
        records.originOf(told, Call.show(address));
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
        return trace.writerOf(space.entryAddress(page.address()));
    }

    /** The store of a page-table entry, after what made its frame or else its position. */
    private void entry(AddressSpace space, AddressSpace.Page page, boolean frameIsWrong, boolean beyondTheCall) {
        Step store = entryWriter(space, page);
        if (store == null) {
            records.omission();
            return;
        }
        Suspect mapping = Suspect.of(store, Reasons.mapped(page.address(), page.frame()), SECOND);
        if (!frameIsWrong || !beyondTheCall) {
            found.add(mapping);
        }
        String what = frameIsWrong ? "the frame " + Call.hex(page.frame()) : "the address " + Call.hex(page.address());
        TracedCall call = Objects.requireNonNull(store.invocation.during);
        // Where the frame was read from another table, the line that looked it up chose it.
        BackwardSlice.ofData(store.first, step -> frameIsWrong && loadsEntryOf(step, page.frame())).stream()
                .flatMap(reached -> Stream.ofNullable(reached.step().selector))
                .limit(1)
                .forEach(entry -> found.add(Suspect.of(entry.origin(), Reasons.fedInto(what), STRONG)));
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
            records.handlersBefore(call);
            found.add(mapping);
        }
    }

    /** From a page table, and not from a variable on the stack. */
    private static boolean loadsEntryOf(Step step, int frame) {
        boolean present = pageOf(step.value) == frame && (step.value & 1) != 0;
        return present && step.loaded != Step.NOWHERE && (step.first == null || step.first.storesLastingly());
    }

    /** The frame, or one a little before it from which it was counted. */
    private static boolean makesFrame(Step step, int frame) {
        int before = frame - (step.value & ~AddressSpace.KERNEL_BASE);
        return step.action == Action.COMPUTE
                && before >= 0
                && before < COUNTED_PAGES * PAGE_SIZE
                && before % PAGE_SIZE == 0;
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
                        .forEach(reached -> found.add(RecordSuspects.source(reached, "the number of pages", true))));
    }
}
