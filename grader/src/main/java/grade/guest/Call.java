package grade.guest;

import grade.rubric.Argument;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One system call, as seen on its way into the kernel. */
public final class Call {
    private static final int ARGUMENTS = 7;

    private final GuestProcess process;
    private final Syscalls.Syscall syscall;
    private final AddressSpace space;
    private final int returnAddress;
    private final int stackPointer;
    private final int[] arguments;
    private final String text;
    private OptionalInt result = OptionalInt.empty();

    Call(GuestProcess process, Syscalls.Syscall syscall, ArgumentLayout layout, int returnAddress, int stackPointer) {
        this.process = process;
        this.syscall = syscall;
        this.returnAddress = returnAddress;
        space = process.space();
        this.stackPointer = stackPointer;
        int[] passed = space.readInts(stackPointer + 4, ARGUMENTS);
        arguments = IntStream.range(0, ARGUMENTS)
                .map(i -> passed[layout.positionOf(i)])
                .toArray();
        int textAt = syscall.arguments().indexOf(Argument.TEXT);
        text = textAt < 0 || arguments[textAt] < 0 ? "" : space.readString(arguments[textAt]);
    }

    public GuestProcess process() {
        return process;
    }

    public String name() {
        return syscall.name();
    }

    public boolean is(String name) {
        return syscall.name().equals(name);
    }

    /** The address of the instruction after {@code int 0x40}. */
    public int returnAddress() {
        return returnAddress;
    }

    int stackPointer() {
        return stackPointer;
    }

    /** Arguments are counted as the homework lists them, in whatever order this kernel takes them. */
    public int argument(int index) {
        return arguments[index];
    }

    /** The string argument, as it was when the call was made; empty if there is none. */
    public String text() {
        return text;
    }

    /** Changes what the kernel is about to read. Only while this call is the latest event. */
    public void replaceArgument(int index, int value) {
        space.writeInt(stackPointer + 4 + 4 * index, value);
    }

    /** Known once the call has returned, for fork, exec, open, sbrk and the homework's calls. */
    public OptionalInt result() {
        return result;
    }

    void returned(int value) {
        result = OptionalInt.of(value);
    }

    /** A number as a programmer would write it. */
    public static String show(int value) {
        return value > -4096 && value < 4096 ? Integer.toString(value) : hex(value);
    }

    public static String hex(int value) {
        return "0x" + Integer.toHexString(value);
    }

    /** As C, without the result: {@code open("README")}. */
    @Override
    public String toString() {
        List<Argument> kinds = syscall.arguments();
        return IntStream.range(0, Math.min(kinds.size(), ARGUMENTS))
                .mapToObj(i -> switch (kinds.get(i)) {
                    case TEXT -> text.isEmpty() ? hex(arguments[i]) : '"' + text + '"';
                    case ADDRESS -> hex(arguments[i]);
                    case NUMBER -> Integer.toString(arguments[i]);
                })
                .collect(Collectors.joining(", ", name() + "(", ")"));
    }
}
