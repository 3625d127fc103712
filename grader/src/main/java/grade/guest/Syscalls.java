package grade.guest;

import grade.guest.image.Stub;
import grade.rubric.Argument;
import grade.support.Internal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The system calls of one kernel: their numbers, and how to show their arguments. */
public final class Syscalls {
    /** What a call that the kernel does not have is numbered. */
    public static final int MISSING = 200;

    /** xv6's own calls, in the order of their usual numbers, from 1. */
    public static final List<String> STANDARD = List.of(
            "fork", "exit", "wait", "pipe", "read", "kill", "exec", "fstat", "chdir", "dup", "getpid", "sbrk", "sleep",
            "uptime", "open", "write", "mknod", "unlink", "link", "mkdir", "close");

    /** The calls whose results matter. Each result costs a stop of the machine. */
    private static final Set<String> ANSWERED = Set.of("fork", "exec", "open", "sbrk");

    private static final String UNKNOWN = "system call ";

    private final List<Syscall> calls;
    private final Map<String, ArgumentLayout> layouts;

    /** One call, under the name that the homework gives it. */
    public record Syscall(String name, int number, List<Argument> arguments) {
        boolean resultMatters() {
            return ANSWERED.contains(name) || !(STANDARD.contains(name) || name.startsWith(UNKNOWN));
        }
    }

    private Syscalls(List<Syscall> calls, Map<String, ArgumentLayout> layouts) {
        this.calls = calls;
        this.layouts = layouts;
    }

    /** xv6's calls, numbered as these stubs have them. */
    public static Syscalls standard(List<Stub> stubs) {
        return new Syscalls(
                STANDARD.stream()
                        .map(name -> new Syscall(
                                name,
                                stubs.stream()
                                        .filter(stub -> stub.name().equals(name))
                                        .mapToInt(Stub::number)
                                        .findFirst()
                                        .orElse(STANDARD.indexOf(name) + 1),
                                argumentsOf(name)))
                        .toList(),
                Map.of());
    }

    private static List<Argument> argumentsOf(String name) {
        return switch (name) {
            case "exec", "open", "chdir" -> List.of(Argument.TEXT);
            case "sbrk", "sleep", "kill" -> List.of(Argument.NUMBER);
            default -> List.of();
        };
    }

    /** These calls with one added at the end, or replaced where it stands. */
    public Syscalls with(Syscall call) {
        Map<String, Syscall> byName = new LinkedHashMap<>();
        calls.forEach(known -> byName.put(known.name(), known));
        byName.put(call.name(), call);
        return new Syscalls(List.copyOf(byName.values()), layouts);
    }

    /** These calls, of which one takes its arguments in another way. */
    @Internal
    public Syscalls with(String name, ArgumentLayout layout) {
        Map<String, ArgumentLayout> changed = new HashMap<>(layouts);
        changed.put(name, layout);
        return new Syscalls(calls, changed);
    }

    @Internal
    public ArgumentLayout layoutOf(String name) {
        return layouts.getOrDefault(name, ArgumentLayout.AS_ASKED);
    }

    /** The calls that are not xv6's own, in the order in which they were added. */
    @Internal
    public List<Syscall> added() {
        return calls.subList(STANDARD.size(), calls.size());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Syscalls that && calls.equals(that.calls) && layouts.equals(that.layouts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(calls, layouts);
    }

    public List<Integer> numbers() {
        return calls.stream().map(Syscall::number).toList();
    }

    public int numberOf(String name) {
        return calls.stream()
                .filter(call -> call.name().equals(name))
                .mapToInt(Syscall::number)
                .findFirst()
                .orElse(MISSING);
    }

    public Syscall byNumber(int number) {
        for (Syscall call : calls) {
            if (call.number() == number) {
                return call;
            }
        }
        return new Syscall(UNKNOWN + number, number, List.of());
    }
}
