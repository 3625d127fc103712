package grade.diagnosis.trace;

import grade.support.Internal;
import org.jspecify.annotations.Nullable;

/** One call of a function, from its first instruction to its return. */
@Internal
public final class Invocation {
    /** Null if the call was not seen. */
    public final @Nullable Step call;

    /** What the kernel was serving; null in a program. */
    public final @Nullable TracedCall during;

    final Task task;
    /** Where the stack pointer will be when it has returned. */
    final int stackAfter;

    final RegisterWriters callersRegisters;
    final boolean underLibrary;
    Routine routine;

    @Nullable
    Step lastBranch;

    /** The marks of all its branches, on which its result therefore depends. */
    int tested;

    int steps;

    /** Whether any of its steps had to do with the homework's records. */
    boolean nearRecords;

    Invocation(
            @Nullable Step call,
            @Nullable TracedCall during,
            Task task,
            Routine routine,
            int stackAfter,
            RegisterWriters callers) {
        this.call = call;
        this.during = during;
        this.task = task;
        this.routine = routine;
        this.stackAfter = stackAfter;
        callersRegisters = callers;
        underLibrary = call != null && (call.invocation.underLibrary || call.routine.isLibrary());
    }
}
