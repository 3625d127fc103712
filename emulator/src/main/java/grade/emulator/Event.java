package grade.emulator;

/** Why {@link Pc#run} returned. */
public sealed interface Event {
    /** A CPU is about to execute this linear address. */
    record Breakpoint(int cpu, int address) implements Event {}

    /** The deadline came. */
    record Deadline() implements Event {}

    /** The machine reset or switched itself off, and will not run again. */
    record Reset(String cause) implements Event {}
}
