package grade.diagnosis.trace;

import grade.guest.AddressSpace;
import grade.guest.Syscalls;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One system call or fault of a replayed run. Only the recorder changes it. */
@Internal
public final class TracedCall {
    public static final int MAX_ARGUMENTS = 6;

    public final Syscalls.Syscall syscall;
    public final Step trap;
    public final AddressSpace space;

    /** Whether it is one of the homework's. */
    public final boolean added;

    /** The steps that passed each argument, where they were seen. */
    public final @Nullable Step[] passers = new Step[MAX_ARGUMENTS];

    public final int[] arguments;

    /** What the kernel did for it, if that was traced. */
    public final List<Step> steps = new ArrayList<>();

    /** The path that it was given, or the bytes that it wrote or read; a character a byte. */
    public String text = "";

    /** The step that made each character of the text. */
    public final List<@Nullable Step> textWriters = new ArrayList<>();

    /** The arguments that are negative, or no address of the process, as marks. */
    public int oddArguments;

    /** The step that hands the result to the program. */
    public @Nullable Step result;

    /** For a fault on a page that the program may not write, the store of its page-table entry. */
    public @Nullable Step forbiddenBy;

    /** Physical. */
    int argumentsAt;

    TracedCall(Syscalls.Syscall syscall, boolean added, Step trap, AddressSpace space, int[] arguments) {
        this.syscall = syscall;
        this.added = added;
        this.trap = trap;
        this.space = space;
        this.arguments = arguments;
    }

    public boolean is(String name) {
        return syscall.name().equals(name);
    }

    public Binary program() {
        return trap.routine.binary;
    }

    public boolean isByConsoleReader() {
        return trap.invocation.task.readsConsole;
    }
}
