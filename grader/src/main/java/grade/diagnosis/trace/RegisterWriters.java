package grade.diagnosis.trace;

import org.jspecify.annotations.Nullable;

/** The step that last wrote each register. The value is kept too, so that a write which was not traced shows. */
final class RegisterWriters {
    static final int EAX = 0;
    private static final int FIRST_PRESERVED = 3;
    private static final int COUNT = 9;

    private final @Nullable Step[] writers = new Step[COUNT];
    private final int[] values = new int[COUNT];

    @Nullable
    Step writerOf(int register, int value) {
        return values[register] == value ? writers[register] : null;
    }

    void set(int register, int value, Step writer) {
        writers[register] = writer;
        values[register] = value;
    }

    /** Takes over the registers that a function must preserve, so that saving and restoring them is no part of any flow. */
    RegisterWriters preserve(RegisterWriters other) {
        System.arraycopy(other.writers, FIRST_PRESERVED, writers, FIRST_PRESERVED, COUNT - FIRST_PRESERVED);
        System.arraycopy(other.values, FIRST_PRESERVED, values, FIRST_PRESERVED, COUNT - FIRST_PRESERVED);
        return this;
    }
}
