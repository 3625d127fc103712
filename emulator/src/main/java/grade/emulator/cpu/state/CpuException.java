package grade.emulator.cpu.state;

import grade.emulator.api.Internal;

/** An x86 exception, on its way from the instruction that caused it to the guest's handler. */
@Internal
public final class CpuException extends RuntimeException {
    public static final int DIVIDE = 0;
    public static final int BOUND = 5;
    public static final int UNDEFINED = 6;
    public static final int NO_COPROCESSOR = 7;
    public static final int DOUBLE = 8;
    public static final int BAD_TSS = 10;
    public static final int NOT_PRESENT = 11;
    public static final int STACK = 12;
    public static final int PROTECTION = 13;
    public static final int PAGE = 14;

    private static final long serialVersionUID = 1L;

    public final int vector;
    public final int code;
    /** The linear address of a page fault. */
    public final int address;

    public CpuException(int vector, int code, int address) {
        super(null, null, false, false);
        this.vector = vector;
        this.code = code;
        this.address = address;
    }

    public static CpuException of(int vector) {
        return new CpuException(vector, 0, 0);
    }

    public static CpuException about(int vector, int selector) {
        return new CpuException(vector, selector & 0xFFFC, 0);
    }

    public static CpuException protection(int selector) {
        return about(PROTECTION, selector);
    }

    /** Not for the guest: makes translated code give the present instruction back to the interpreter. */
    public static CpuException handBack() {
        return of(-1);
    }

    public boolean hasCode() {
        return vector == DOUBLE || (vector >= BAD_TSS && vector <= PAGE);
    }

    public boolean isContributory() {
        return vector == DIVIDE || (vector >= BAD_TSS && vector <= PROTECTION);
    }
}
