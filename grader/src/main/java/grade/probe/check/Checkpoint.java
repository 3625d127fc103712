package grade.probe.check;

import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.support.Internal;
import java.util.Optional;

/** One check or question from a probe. Its operation is numbered as in {@code probes/runtime/runtime.c}. */
@Internal
public record Checkpoint(Operation operation, Call call) {
    public enum Operation {
        EXPECT,
        SET_UP,
        DONE,
        NO_MORE_TRIES,
        EXCUSE_CRASH,
        MARK_REGION,
        SAME_FRAMES,
        OTHER_FRAMES,
        MAPPED,
        ALLOCATED,
        COUNT_FRAMES,
        FRAMES_MISSING,
        NO_LEAK,
        FORBID_ALLOCATION,
        KERNEL_WORDS,
        DIRECTORY_WORDS,
        MAPPED_ADDRESS,
        TESTING,
        RELYING_ON,
        PASSES,
        CONTINUATION,
        SEES_FREE_LIST,
        CENSUS,
        FATAL_ACCESS,
        SURVIVED,
        REAPED,
        JOIN_RACE,
        NEXT_ORDER,
        PARTNER_BUSY
    }

    public static Optional<Checkpoint> of(Call call) {
        Operation[] operations = Operation.values();
        int number = call.argument(0);
        return number < 0 || number >= operations.length
                ? Optional.empty()
                : Optional.of(new Checkpoint(operations[number], call));
    }

    public AddressSpace space() {
        return call.process().space();
    }

    public String text() {
        return call.argument(1) == 0 ? "" : space().readString(call.argument(1));
    }

    /** One of the three operands. */
    public int operand(int index) {
        return call.argument(argumentOf(index));
    }

    /** Which argument of its system call an operand is. */
    public static int argumentOf(int operand) {
        return 2 + operand;
    }

    public void reply(int value) {
        space().writeInt(call.argument(5), value);
    }
}
