package grade.emulator.cpu;

import grade.emulator.api.Internal;

/**
 * Is told where each value of the code that it wants comes from and goes to. An instruction is one or more steps, and each
 * step is its reads, then {@link #stepped}, then its writes. Being traced changes nothing that the guest can see.
 *
 * <p>A location is a physical address, or the complement ({@code ~}) of a register's number, where 8 is the flags.
 */
@Internal
public interface Tracer {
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

    /** Asked before the CPU goes on. In user mode {@code kernelStack} is where a trap would push; otherwise it is ESP. */
    boolean wants(int kernelStack, boolean user, int pageDirectory, int eax);

    /** {@code selects} means that the value only chooses another one, as an address does. */
    void read(int location, int size, int value, boolean selects);

    /**
     * {@code detail} is the way that a branch did not go, a call's target, a system call's number, or a fault's address.
     * {@code esp} is as the instruction left it, on the stack that it began on.
     */
    void stepped(Action action, int eip, int esp, int detail);

    void wrote(int location, int size, int value);
}
