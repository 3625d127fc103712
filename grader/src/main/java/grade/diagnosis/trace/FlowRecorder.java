package grade.diagnosis.trace;

import static grade.diagnosis.trace.RegisterWriters.EAX;

import grade.guest.AddressSpace;
import grade.guest.RecordedRun;
import grade.guest.SystemFiles;
import grade.guest.machine.FlowObserver;
import grade.guest.machine.PhysicalMemory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the graph of steps while a run is replayed. Interrupts, and the rest of long loops in the kernel, run untraced. */
final class FlowRecorder implements FlowObserver {
    private static final int MAX_STEPS = 600_000;
    private static final int MAX_STEPS_IN_A_CALL = 120_000;

    /** How many instructions of its own a kernel function is followed for; fewer if it is known to loop, or is general. */
    private static final int PATIENCE = 4_000;

    private static final int PATIENCE_WITH_LOOPS = 200;
    private static final int PATIENCE_WITH_LIBRARY = 12;
    private static final int CALLERS_OF_PRIMITIVES = 8;

    /** A function that is called so soon after a record was used is most likely given it. */
    private static final int NEAR_STEPS = 30;

    /** Records are remembered by blocks of 32 bytes. */
    private static final int RECORD_BLOCK_BITS = 5;

    final List<Step> steps = new ArrayList<>();
    final MemoryWriters writers = new MemoryWriters();
    final CallRecorder calls;
    final Binary kernel;

    private final PhysicalMemory memory;
    private final boolean intoKernel;
    private final Map<Integer, Task> tasks = new HashMap<>();
    private final Set<Routine> longLoops = new HashSet<>();
    private final BitSet tableBlocks = new BitSet();
    private Task task = new Task(-1);
    private boolean user;
    private boolean homeworkBegun;
    private int lastNearRecords;
    private @Nullable Step latest;

    // What the step to come has read.
    private @Nullable Step first;
    private @Nullable Step second;
    private @Nullable Step selector;
    private int loaded = Step.NOWHERE;
    private int marks;
    private int operands;
    private int firstValue;

    FlowRecorder(RecordedRun run, SystemFiles submission, PhysicalMemory memory, boolean intoKernel) {
        this.memory = memory;
        this.intoKernel = intoKernel;
        kernel = new Binary(run.kernel(), true, run.kernel().equals(submission.kernel()));
        calls = new CallRecorder(run.syscalls(), submission, writers);
    }

    @Override
    public boolean isFull() {
        return steps.size() >= MAX_STEPS;
    }

    @Override
    public boolean wants(int kernelStack, boolean inUserMode, int pageDirectory, int eax) {
        if (!inUserMode && !intoKernel) {
            return false;
        }
        int frame = (kernelStack & Integer.MAX_VALUE) >>> 12;
        if (task.stackFrame != frame) {
            task = tasks.computeIfAbsent(frame, Task::new);
        }
        user = inUserMode;
        if (user) {
            if (task.call != null || task.directory != pageDirectory) {
                backInProgram(pageDirectory, eax);
            }
        } else if (task.inKernel == null || kernelStack < task.floor) {
            return false;
        } else if (task.skipping) {
            task.skipping = false;
            Invocation skipped = task.inKernel;
            Step end = add(Action.RETURN, skipped.routine.start, skipped);
            end.value = eax;
            leave(skipped, end);
            task.floor = kernelStack;
        }
        return !isFull();
    }

    private void backInProgram(int directory, int eax) {
        TracedCall call = task.call;
        task.call = null;
        task.inKernel = null;
        if (call != null && directory == task.directory && !call.is("exit")) {
            if (call.trap.action == Action.SYSTEM_CALL) {
                Step result = add(Action.COPY, call.trap.address, call.trap.invocation);
                result.value = eax;
                result.first = call.steps.isEmpty() ? null : task.kernelRegisters.writerOf(EAX, eax);
                task.userRegisters.set(EAX, eax, result);
                calls.end(call, result);
            }
            return;
        }
        if (call == null || !call.is("exec")) {
            task = new Task(task.stackFrame);
            tasks.put(task.stackFrame, task);
        } else {
            homeworkBegun = true;
        }
        task.directory = directory;
        task.inProgram = outermost(null, calls.programIn(new AddressSpace(memory, directory)));
    }

    private Invocation outermost(@Nullable TracedCall during, Binary binary) {
        return new Invocation(null, during, task, binary.routineAt(0), Integer.MAX_VALUE, new RegisterWriters());
    }

    private RegisterWriters registers() {
        return user ? task.userRegisters : task.kernelRegisters;
    }

    @Override
    public void read(int location, int size, int value, boolean selects) {
        Step writer = location < 0 ? registers().writerOf(~location, value) : writers.writerOf(location, size, value);
        if (location >= 0) {
            loaded = location;
            marks |= marksAt(location, writer);
        }
        if (writer != null) {
            marks |= inheritedFrom(writer);
        }
        if (selects) {
            selector = selector == null || (writer != null && writer.index > selector.index) ? writer : selector;
            return;
        }
        firstValue = operands++ == 0 ? value : firstValue;
        if (first == null) {
            first = writer;
        } else if (!first.equals(writer)) {
            second = writer;
        }
    }

    private int marksAt(int address, @Nullable Step writer) {
        TracedCall call = task.call;
        if (user) {
            boolean commanded =
                    writer != null && writer.invocation.task.readsConsole && !writer.invocation.task.equals(task);
            return commanded ? Step.COMMAND : 0;
        } else if (call != null
                && Integer.compareUnsigned(address - call.argumentsAt, 4 * TracedCall.MAX_ARGUMENTS) < 0) {
            return 1 << ((address - call.argumentsAt) / 4);
        }
        return tableBlocks.get(address >>> RECORD_BLOCK_BITS) ? Step.TABLE : 0;
    }

    private int inheritedFrom(Step writer) {
        if (writer.inKernel() == user) {
            return 0;
        }
        return user || Objects.equals(writer.invocation.during, task.call) ? writer.marks : writer.marks & Step.RECORD;
    }

    @Override
    public void stepped(Action action, int eip, int esp, int detail) {
        Invocation invocation = Objects.requireNonNull(user ? task.inProgram : task.inKernel);
        Step step = add(action, eip, invocation);
        step.first = first;
        step.second = second;
        step.selector = selector;
        step.loaded = loaded;
        step.marks = marks;
        step.value = action == Action.BRANCH || action == Action.FAULT ? detail : firstValue;
        first = null;
        second = null;
        selector = null;
        loaded = Step.NOWHERE;
        marks = 0;
        operands = 0;
        firstValue = 0;
        latest = step;
        switch (action) {
            case BRANCH -> {
                step.routine.branches = true;
                invocation.lastBranch = step;
                invocation.tested |= step.marks;
            }
            case CALL -> enter(step, esp, detail);
            case RETURN -> leave(invocation, step);
            case SYSTEM_CALL, FAULT -> trap(step, esp, action == Action.FAULT ? -1 : detail);
            default -> {}
        }
        if (!user) {
            afterKernelStep(step, esp);
        }
    }

    private Step add(Action action, int address, Invocation invocation) {
        if (!invocation.routine.contains(address)) {
            invocation.routine = invocation.routine.binary.routineAt(address);
        }
        Step step = new Step(steps.size(), action, address, invocation.routine, invocation);
        step.branch = invocation.lastBranch;
        steps.add(step);
        return step;
    }

    private void enter(Step call, int esp, int target) {
        call.routine.callsOthers = true;
        Routine callee = call.routine.binary.routineAt(target);
        Invocation invocation = new Invocation(
                call, call.invocation.during, task, callee, esp + 4, new RegisterWriters().preserve(registers()));
        invocation.nearRecords = call.invocation.nearRecords && call.index - lastNearRecords < NEAR_STEPS;
        resume(invocation);
    }

    private void leave(Invocation invocation, Step end) {
        Step call = invocation.call;
        if (call == null) {
            resume(outermost(invocation.during, invocation.routine.binary));
            return;
        }
        end.marks |= invocation.tested;
        if (end.first == null || end.first.index > call.index) {
            registers().set(EAX, end.value, end);
        }
        registers().preserve(invocation.callersRegisters);
        resume(call.invocation);
    }

    private void resume(Invocation invocation) {
        if (user) {
            task.inProgram = invocation;
        } else {
            task.inKernel = invocation;
        }
    }

    private void trap(Step step, int esp, int number) {
        if (!user) {
            return;
        }
        TracedCall call = calls.begin(number, step, new AddressSpace(memory, task.directory), esp);
        task.call = call;
        task.floor = Integer.MIN_VALUE;
        task.skipping = false;
        task.inKernel = intoKernel && !call.is("sleep") && !call.is("getpid") ? outermost(call, kernel) : null;
    }

    private void afterKernelStep(Step step, int esp) {
        TracedCall call = Objects.requireNonNull(step.invocation.during);
        call.steps.add(step);
        Routine routine = step.routine;
        routine.servesSeveralCalls |= routine.ran && routine.servedCall != call.syscall.number();
        routine.servedCall = call.syscall.number();
        routine.ran = true;
        routine.ranOutsideLibrary |= !step.invocation.underLibrary;
        routine.ordinary |= !homeworkBegun;
        boolean onlyHandsOn = step.action == Action.RETURN || (step.action == Action.COPY && !step.storesLastingly());
        routine.handlesRecords |= call.added || (step.has(Step.RECORD) && !onlyHandsOn);

        Invocation now = Objects.requireNonNull(task.inKernel);
        boolean switched = (esp & Integer.MAX_VALUE) >>> 12 != task.stackFrame && esp < 0;
        if (step.has(Step.RECORD | Step.TABLE)) {
            now.nearRecords = true;
            lastNearRecords = step.index;
        }
        boolean tooLong = ++now.steps > patience(now, call);
        if (now.steps > PATIENCE) {
            longLoops.add(now.routine);
        }
        if ((switched && call.is("exit")) || call.steps.size() > MAX_STEPS_IN_A_CALL) {
            task.floor = Integer.MAX_VALUE;
        } else {
            task.skipping = switched || tooLong;
            task.floor = task.skipping ? now.stackAfter : esp;
        }
    }

    private int patience(Invocation invocation, TracedCall call) {
        if (invocation.steps <= PATIENCE_WITH_LIBRARY) {
            return PATIENCE;
        }
        // What these calls do with their arguments and frames is what probes ask about.
        boolean examined = call.added || call.is("sbrk");
        boolean frees = (call.is("exit") || call.is("wait")) && invocation.routine.callers < CALLERS_OF_PRIMITIVES;
        if (invocation.routine.isLibrary() && !invocation.nearRecords && !examined && !frees) {
            return PATIENCE_WITH_LIBRARY;
        }
        return invocation.steps > PATIENCE_WITH_LOOPS
                        && longLoops.contains(invocation.routine)
                        && !invocation.nearRecords
                ? PATIENCE_WITH_LOOPS
                : PATIENCE;
    }

    @Override
    public void wrote(int location, int size, int value) {
        Step step = Objects.requireNonNull(latest);
        if (location < 0) {
            step.value = ~location < 8 ? value : step.value;
            registers().set(~location, value, step);
            return;
        }
        step.value = value;
        step.stored = location;
        writers.set(location, size, value, step);
        TracedCall call = step.invocation.during;
        // Locks and counters are stored by helpers too, but not from the call's arguments.
        if (call != null
                && call.added
                && step.storesLastingly()
                && (step.has(Step.ARGUMENTS)
                        || !(step.routine.ordinary || step.routine.isLibrary() || step.invocation.underLibrary))) {
            step.marks |= Step.RECORD;
        }
        if (step.has(Step.RECORD) && step.storesLastingly()) {
            tableBlocks.set(location >>> RECORD_BLOCK_BITS, (location >>> RECORD_BLOCK_BITS) + 2);
        }
    }
}
