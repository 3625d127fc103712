package grade.guest.machine;

import grade.support.Internal;
import java.util.Optional;

/**
 * A PC under observation, used by one thread at a time. It stands still except inside {@link #run}. Any method throws
 * {@link EmulatorException} when the emulator, not the guest, is at fault.
 */
public interface Machine extends PhysicalMemory, AutoCloseable {
    /** Runs until a CPU reaches a breakpoint, the machine resets, or {@link #now} reaches the deadline. */
    Stop run(long deadline);

    /** Nanoseconds that the guest has lived through since power-on. */
    long now();

    /** How much of {@link #now} passed while a busy host kept the guest from running. A deadline must not count it. */
    default long timeLost() {
        return 0;
    }

    /**
     * Stops any CPU about to execute this linear address, in any address space. Each arrival is reported once: the
     * next {@link #run} goes on past it. Breakpoints form a set, so adding one twice changes nothing.
     */
    void addBreakpoint(int address);

    void removeBreakpoint(int address);

    Registers registers(int cpu);

    /** Empty if the order of this machine's CPUs is not ours to choose. */
    @Internal
    default Optional<CpuStepper> stepper() {
        return Optional.empty();
    }

    /** The linear address of a CPU's interrupt descriptor table. */
    int interruptTable(int cpu);

    /** Queues bytes for the guest's serial port. */
    void type(byte[] input);

    /** What the guest has written to its serial port since the last call. */
    byte[] takeOutput();

    /** The run so far, if this machine came from a snapshot and can repeat it exactly. */
    @Internal
    default Optional<Recording> recording() {
        return Optional.empty();
    }

    /** Freezes the present state, without breakpoints or unread output. Only {@link #close} may follow. */
    Snapshot snapshot();

    @Override
    void close();
}
