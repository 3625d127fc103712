package grade.probe;

import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.image.ElfImage;
import grade.result.Mapping;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells what the processes of a run did, and how it broke, in the words of a report. */
public final class Diary {
    /** With the name of a call, the topic of a run that hung in it. */
    static final String HANG_IN = "hang in ";

    private static final int KEPT_CALLS = 14;
    private static final Set<String> ROUTINE =
            Set.of("read", "write", "getpid", "sleep", "pipe", "close", "sbrk", "uptime");

    private final Guest guest;
    private final ElfImage kernel;
    private final Function<GuestProcess, String> names;
    private final Deque<Call> calls = new ArrayDeque<>();

    /** {@code names} says what to call a process, when the story is told. */
    public Diary(Guest guest, ElfImage kernel, Function<GuestProcess, String> names) {
        this.guest = guest;
        this.kernel = kernel;
        this.names = names;
    }

    public void note(Call call) {
        if (!ROUTINE.contains(call.name()) || (call.is("sbrk") && call.argument(0) > 1 << 20)) {
            calls.add(call);
            if (calls.size() > KEPT_CALLS) {
                calls.remove();
            }
        }
    }

    public Clues clues(List<Clues.Trace> traces, @Nullable Mapping mapping) {
        List<String> lines = calls.stream()
                .map(call -> names.apply(call.process()) + ": " + call
                        + (call.result().isPresent()
                                ? " = " + Call.show(call.result().getAsInt())
                                : ""))
                .toList();
        return new Clues(
                guest.console().excerpt(),
                lines,
                traces,
                mapping,
                null,
                guest.recorded().orElse(null),
                List.of());
    }

    public Clues.Trace kernelTrace(String title, List<Integer> stack) {
        return new Clues.Trace(title, kernel, stack);
    }

    public Verdict crash(Event.Crashed crash) {
        Call call = crash.during();
        String during = call == null ? "" : ", in " + call + " called by " + names.apply(call.process());
        return Verdict.fail(
                        "The kernel " + crash.cause() + during + ".",
                        clues(List.of(kernelTrace("Where the kernel stopped", crash.stack())), null))
                .about(List.of("crash at " + crash.stack()));
    }

    /** Explains a timeout, if a CPU is still at work on a call that is not one that waits. */
    Optional<Verdict> hang(int seconds) {
        return guest.callsInProgress().entrySet().stream()
                .filter(running -> !Set.of("sleep", "read", "wait")
                        .contains(running.getKey().name()))
                .findFirst()
                .map(running -> Verdict.fail(
                                (guest.hangsAgain()
                                                ? ""
                                                : "The probe did not finish within " + seconds
                                                        + " s of the guest's time: ")
                                        + running.getKey() + ", called by "
                                        + names.apply(running.getKey().process()) + ", never returned.",
                                clues(List.of(kernelTrace("Where the kernel was looping", running.getValue())), null))
                        .about(List.of(HANG_IN + running.getKey().name())));
    }

    /** {@code program} is what the process ran. */
    public Verdict fault(Event.Faulted fault, ElfImage program) {
        String who = names.apply(fault.process());
        return Verdict.fail(
                "The kernel killed " + who + " for " + fault.cause() + ".",
                clues(List.of(new Clues.Trace("Where " + who + " faulted", program, fault.stack())), null));
    }
}
