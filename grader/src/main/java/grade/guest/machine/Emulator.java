package grade.guest.machine;

/** A kind of PC that submissions run on. Implementations are safe to share between threads. */
public interface Emulator {
    /** The name that {@code --emulator} takes and results record. */
    String name();

    /**
     * Whether the machine's clock counts instructions. If it follows the host's clock instead, runs differ, budgets
     * need slack, and every stop at a breakpoint is dear.
     */
    boolean deterministic();

    /** A machine about to run its boot sector. */
    Machine powerOn(Hardware hardware);
}
