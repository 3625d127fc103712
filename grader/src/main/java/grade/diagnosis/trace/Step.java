package grade.diagnosis.trace;

import grade.guest.machine.FlowObserver.Action;
import grade.support.Internal;
import org.jspecify.annotations.Nullable;

/** One execution of an instruction, with the earlier steps that it depends on. Only the recorder changes it. */
@Internal
public final class Step {
    /** The marks from 1 to 32: derived from that argument of the system call in progress. */
    public static final int ARGUMENTS = 63;

    /** Derived from what one of the homework's calls stored in the kernel. */
    public static final int RECORD = 64;

    /** Derived from memory just after such a record, which is most likely the rest of its table. */
    public static final int TABLE = 128;

    /** Derived from what a program read. */
    public static final int INPUT = 256;

    /** Derived from what another process, one that reads the console, stored. */
    public static final int COMMAND = 512;

    public static final int NOWHERE = -1;

    public final int index;
    public final Action action;
    public final int address;
    public final Routine routine;
    public final Invocation invocation;

    /** What it wrote or compared; for a branch, the way that it did not go. */
    public int value;

    public int marks;

    /** The steps that made its operands. */
    public @Nullable Step first;

    public @Nullable Step second;

    /** The latest step that chose where it read or wrote. */
    public @Nullable Step selector;

    /** The branch before it in the same invocation. */
    public @Nullable Step branch;

    /** The physical addresses that it used. */
    public int loaded = NOWHERE;

    public int stored = NOWHERE;

    Step(int index, Action action, int address, Routine routine, Invocation invocation) {
        this.index = index;
        this.action = action;
        this.address = address;
        this.routine = routine;
        this.invocation = invocation;
    }

    public boolean has(int anyOfMarks) {
        return (marks & anyOfMarks) != 0;
    }

    public boolean inKernel() {
        return routine.binary.kernel;
    }

    public boolean isConstant() {
        return action == Action.COPY && first == null && loaded == NOWHERE;
    }

    /** Whether the kernel stored something that outlasts its call. */
    public boolean storesLastingly() {
        return stored != NOWHERE && inKernel() && stored >>> 12 != invocation.task.stackFrame;
    }

    /** The step that made the value which this one only passes on, or that fetched it from the kernel's variables. */
    public Step origin() {
        Step step = this;
        while (step.first != null
                && (step.action == Action.COPY || step.action == Action.RETURN)
                && !step.first.storesLastingly()) {
            step = step.first;
        }
        return step;
    }

    /** Itself, or if it is a helper's, the call that asked for its work; null if that is not the submission's. */
    public @Nullable Step owner() {
        Step step = this;
        while (step != null && step.routine.helper) {
            step = step.invocation.call;
        }
        return step != null && step.routine.binary.submitted ? step : null;
    }
}
