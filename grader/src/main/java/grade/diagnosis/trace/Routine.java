package grade.diagnosis.trace;

import grade.support.Internal;

/** A function as the linker sees it, and what one run showed about whose it is. */
@Internal
public final class Routine {
    public static final int LIBRARY_CALLERS = 4;

    public final Binary binary;
    public final String name;
    public final int start;
    final int end;

    /** The first system call that it ran under. */
    int servedCall = -1;

    boolean servesSeveralCalls;
    boolean ran;
    boolean callsOthers;
    boolean branches;
    /** It ran before the homework's code had any reason to. */
    boolean ordinary;

    /** How many functions have a call of it. */
    int callers;

    /** It ran other than on behalf of a library function. */
    boolean ranOutsideLibrary;

    boolean handlesRecords;
    boolean helper;

    Routine(Binary binary, String name, int start, int end) {
        this.binary = binary;
        this.name = name;
        this.start = start;
        this.end = end;
    }

    boolean contains(int address) {
        return address >= start && address < end;
    }

    /** So much of the kernel calls it that it is no one task's. */
    public boolean isLibrary() {
        return callers >= LIBRARY_CALLERS;
    }

    /** General code, whose work is put down to the line that called it. */
    public boolean isHelper() {
        return helper;
    }

    /** Whether it showed any sign of being part of the homework. */
    public boolean isHomework() {
        return !helper && (handlesRecords || !binary.kernel);
    }
}
