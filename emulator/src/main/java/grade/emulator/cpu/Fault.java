package grade.emulator.cpu;

/** An x86 exception, on its way from the instruction that caused it to the guest's handler. */
final class Fault extends RuntimeException {
    static final int DIVIDE = 0;
    static final int BOUND = 5;
    static final int UNDEFINED = 6;
    static final int NO_COPROCESSOR = 7;
    static final int DOUBLE = 8;
    static final int BAD_TSS = 10;
    static final int NOT_PRESENT = 11;
    static final int STACK = 12;
    static final int PROTECTION = 13;
    static final int PAGE = 14;

    private static final long serialVersionUID = 1L;

    final int vector;
    final int code;
    /** The linear address of a page fault. */
    final int address;

    Fault(int vector, int code, int address) {
        super(null, null, false, false);
        this.vector = vector;
        this.code = code;
        this.address = address;
    }

    static Fault of(int vector) {
        return new Fault(vector, 0, 0);
    }

    static Fault about(int vector, int selector) {
        return new Fault(vector, selector & 0xFFFC, 0);
    }

    static Fault protection(int selector) {
        return about(PROTECTION, selector);
    }

    /** Not for the guest: makes translated code give the present instruction back to the interpreter. */
    static Fault handBack() {
        return of(-1);
    }

    boolean hasCode() {
        return vector == DOUBLE || (vector >= BAD_TSS && vector <= PAGE);
    }

    boolean isContributory() {
        return vector == DIVIDE || (vector >= BAD_TSS && vector <= PROTECTION);
    }
}
