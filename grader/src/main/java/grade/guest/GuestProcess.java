package grade.guest;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A process, known from outside by its kernel stack. It is first seen when it makes a call or faults. */
public final class GuestProcess {
    private final @Nullable GuestProcess parent;
    private AddressSpace space;
    private String program = "";
    private @Nullable Call lastCall;
    private boolean ended;
    private int faults;

    GuestProcess(@Nullable GuestProcess parent, AddressSpace space) {
        this.parent = parent;
        this.space = space;
    }

    public boolean descendsFrom(GuestProcess ancestor) {
        return parent != null && (parent.equals(ancestor) || parent.descendsFrom(ancestor));
    }

    /** Its memory, as of its latest call. */
    public AddressSpace space() {
        return space;
    }

    /** Whether it has been seen running after an exec of its own. */
    public boolean hasExeced() {
        return !program.isEmpty();
    }

    /** The file name of the program that it runs; empty for what ran before we watched. */
    public String program() {
        return program.isEmpty() && parent != null ? parent.program() : program;
    }

    public Optional<Call> lastCall() {
        return Optional.ofNullable(lastCall);
    }

    /** Whether it has called exit, or died of a fault. */
    public boolean ended() {
        return ended;
    }

    /** Whether a trap with this page directory can be its own, and not that of a later owner of its kernel stack. */
    boolean canRunIn(AddressSpace seen) {
        return !ended && (seen.directory() == space.directory() || insideExec());
    }

    private boolean insideExec() {
        return lastCall != null && lastCall.is("exec") && lastCall.result().isEmpty();
    }

    void seenIn(AddressSpace seen) {
        if (lastCall != null && insideExec()) {
            program = lastCall.text().substring(lastCall.text().lastIndexOf('/') + 1);
            lastCall = null;
        }
        space = seen;
    }

    void called(Call call) {
        lastCall = call;
        ended = call.is("exit");
    }

    /** How often it has faulted. A kernel may answer a fault by mapping a page. */
    public int faults() {
        return faults;
    }

    void faulted() {
        faults++;
    }

    void died() {
        ended = true;
    }
}
