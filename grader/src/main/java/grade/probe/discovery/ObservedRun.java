package grade.probe.discovery;

import grade.guest.AddressSpace;
import grade.guest.ArgumentLayout;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.Syscalls;
import grade.probe.program.ProgramLaunch;
import grade.rubric.Argument;
import grade.rubric.Rubric;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the student's own programs did when they were started.
 *
 * @param launches each {@code exec} that they made
 * @param uses their calls, other than xv6's own
 * @param sharesFrames whether two of their processes had a frame in common
 */
@Internal
public record ObservedRun(List<ProgramLaunch> launches, List<Use> uses, boolean sharesFrames) {
    public static final ObservedRun NONE = new ObservedRun(List.of(), List.of(), false);

    private static final int TICKS = 250;
    private static final int MAX_EVENTS = 1_500;
    private static final int MAX_LAUNCHES = 3;
    private static final int MAX_ARGUMENTS = 8;

    private static final int MAX_USES = 60;

    /** One call, with the positions of the arguments that pointed to a text. */
    public record Use(Call call, List<Integer> texts) {
        static Use of(Call call) {
            return new Use(
                    call,
                    IntStream.range(0, ArgumentLayout.MAX_ARGUMENTS)
                            .filter(i -> call.process()
                                    .space()
                                    .readString(call.argument(i))
                                    .matches("[ -~]+"))
                            .boxed()
                            .toList());
        }

        /** A text is where one is wanted, and each number is smaller than each address. */
        private boolean fits(List<Argument> kinds, List<Integer> positions) {
            Function<Argument, Stream<Integer>> placed = kind -> IntStream.range(0, kinds.size())
                    .filter(i -> kinds.get(i) == kind)
                    .mapToObj(positions::get);
            return placed.apply(Argument.TEXT).allMatch(texts::contains)
                    && placed.apply(Argument.NUMBER)
                            .allMatch(number -> placed.apply(Argument.ADDRESS)
                                    .allMatch(address -> call.argument(number) < call.argument(address)));
        }
    }

    Stream<Use> usesOf(Rubric.NewCall call) {
        return uses.stream().filter(use -> use.call().is(call.name()));
    }

    /** Whether most uses of a call look as if its arguments had these positions. */
    boolean fits(Rubric.NewCall call, List<Integer> positions) {
        return 2
                        * usesOf(call)
                                .filter(use -> use.fits(call.arguments(), positions))
                                .count()
                > usesOf(call).count();
    }

    /** Starts a program from the root, and from the programs' folder if none of its children ran. */
    public static ObservedRun of(Supplier<Guest> system, String program, String programFolder) {
        ObservedRun fromRoot = watch(system, program, "/");
        return fromRoot.launches.isEmpty() && !programFolder.isEmpty()
                ? watch(system, program, programFolder)
                : fromRoot;
    }

    private static ObservedRun watch(Supplier<Guest> system, String program, String folder) {
        Map<Call, ProgramLaunch> execs = new LinkedHashMap<>();
        List<Use> uses = new ArrayList<>();
        Set<GuestProcess> family = new LinkedHashSet<>();
        try (Guest guest = system.get()) {
            ProgramLaunch.lines(folder, program).forEach(guest::typeLine);
            long deadline = guest.deadlineIn(TICKS);
            for (int events = 0; events < MAX_EVENTS; events++) {
                Event event = guest.next(deadline);
                if (event instanceof Event.TimeUp || event instanceof Event.Crashed) {
                    break;
                }
                if (event instanceof Event.Called called
                        && belongs(called.call().process(), program, family)) {
                    Call call = called.call();
                    family.add(call.process());
                    if (!Syscalls.STANDARD.contains(call.name()) && uses.size() < MAX_USES) {
                        uses.add(Use.of(call));
                    }
                    if (call.is("exec") && call.text().matches("[!-~]{0,40}[!-.0-~]")) {
                        execs.put(call, new ProgramLaunch(folder, program, call.text(), argumentsOf(call)));
                    }
                }
            }
            execs.keySet().removeIf(exec -> exec.result().isPresent());
            return new ObservedRun(
                    execs.values().stream().distinct().limit(MAX_LAUNCHES).toList(),
                    List.copyOf(uses),
                    shareFrames(family));
        }
    }

    private static boolean belongs(GuestProcess process, String program, Set<GuestProcess> family) {
        return process.program().equals(program) || family.stream().anyMatch(process::descendsFrom);
    }

    private static List<String> argumentsOf(Call exec) {
        AddressSpace space = exec.process().space();
        return IntStream.of(space.readInts(exec.argument(1), MAX_ARGUMENTS))
                .takeWhile(address -> address != 0)
                .mapToObj(space::readString)
                .toList();
    }

    private static boolean shareFrames(Set<GuestProcess> family) {
        Set<Integer> seen = new HashSet<>();
        return family.stream()
                .filter(process -> !process.ended())
                .flatMap(process -> process.space().userPages().stream()
                        .map(AddressSpace.Page::frame)
                        .distinct())
                .anyMatch(frame -> !seen.add(frame));
    }
}
