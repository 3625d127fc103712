package grade.diagnosis.trace;

import org.jspecify.annotations.Nullable;

/** Where one process stands while a run is recorded. */
final class Task {
    /** The number of the frame that holds its kernel stack. */
    final int stackFrame;

    final RegisterWriters userRegisters = new RegisterWriters();
    final RegisterWriters kernelRegisters = new RegisterWriters();
    int directory = -1;
    boolean readsConsole;

    @Nullable
    Invocation inProgram;

    /** Null while its kernel code is not traced. */
    @Nullable
    Invocation inKernel;

    @Nullable
    TracedCall call;

    /** Kernel code with a lower stack pointer is an interrupt's, or the rest of a function that is being skipped. */
    int floor;

    boolean skipping;

    Task(int stackFrame) {
        this.stackFrame = stackFrame;
    }
}
