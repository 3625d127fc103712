package grade.guest.machine;

/** Why {@link Machine#run} returned. */
public sealed interface Stop {
    /** A CPU is about to execute a breakpoint's address. */
    record Breakpoint(int cpu, int address) implements Stop {}

    /** The deadline came. */
    record Deadline() implements Stop {}

    /** The machine reset or switched itself off, by a triple fault for one. It cannot run again. */
    record Reset(String cause) implements Stop {}
}
