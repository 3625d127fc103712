package grade.guest;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a guest did. Stacks list code addresses, innermost first. */
public sealed interface Event {
    /** A process is entering the kernel; its memory can be read and the call's arguments changed. */
    record Called(Call call) implements Event {}

    /** A call has given its result. */
    record Returned(Call call) implements Event {}

    /** A process faulted, and the kernel did not let it go on. */
    record Faulted(GuestProcess process, String cause, List<Integer> stack) implements Event {
        /** xv6 gives main a return address that leads nowhere. */
        public boolean returnedFromMain() {
            return stack.get(0) == -1;
        }
    }

    /**
     * The system cannot go on: it panicked, reset or flooded the console.
     *
     * @param cause completes "the kernel …"
     * @param during the call that the kernel was serving
     */
    record Crashed(String cause, @Nullable Call during, List<Integer> stack) implements Event {}

    /** A watched kernel function is being entered. */
    record Entered(String function, List<Integer> stack) implements Event {}

    /** The deadline came. */
    record TimeUp() implements Event {}
}
