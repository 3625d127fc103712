package grade.guest.machine;

import grade.support.Internal;

/**
 * Is told the data flow of a replayed run. An instruction is one or more steps, and each step is its reads, then
 * {@link #stepped}, then its writes. A location is a physical address, or the complement ({@code ~}) of a register's number,
 * where 8 is the flags.
 */
@Internal
public interface FlowObserver {
    /** What a step does. One that copies and has read nothing sets a constant. */
    enum Action {
        COPY,
        COMPUTE,
        COMPARE,
        BRANCH,
        CALL,
        RETURN,
        SYSTEM_CALL,
        FAULT,
        OTHER
    }

    /** Asked before a CPU goes on. In user mode {@code kernelStack} is where a trap would push; otherwise it is ESP. */
    boolean wants(int kernelStack, boolean user, int pageDirectory, int eax);

    /** {@code selects} means that the value only chooses another one, as an address does. */
    void read(int location, int size, int value, boolean selects);

    /** {@code detail} is the way that a branch did not go, a call's target, a system call's number, or a fault's address. */
    void stepped(Action action, int eip, int esp, int detail);

    void wrote(int location, int size, int value);

    /** Whether the rest of the run is of no use to it. */
    boolean isFull();
}
