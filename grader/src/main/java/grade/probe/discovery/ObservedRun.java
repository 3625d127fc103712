package grade.probe.discovery;

import grade.guest.AddressSpace;
import grade.guest.Boot;
import grade.guest.Call;
import grade.guest.Event;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.guest.Syscalls;
import grade.probe.program.ProgramLaunch;
import grade.support.Internal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the student's own programs did when they were started.
 *
 * @param launches each {@code exec} that they made
 * @param firstCalls the first use of each of the homework's calls
 * @param sharesFrames whether two of their processes had a frame in common
 */
@Internal
public record ObservedRun(List<ProgramLaunch> launches, List<Call> firstCalls, boolean sharesFrames) {
    public static final ObservedRun NONE = new ObservedRun(List.of(), List.of(), false);

    private static final int TICKS = 250;
    private static final int MAX_EVENTS = 1_500;
    private static final int MAX_LAUNCHES = 3;
    private static final int MAX_ARGUMENTS = 8;

    /** Starts a program from the root, and from the programs' folder if none of its children ran. */
    public static ObservedRun of(Boot.Ready system, Syscalls syscalls, String program, String programFolder) {
        ObservedRun fromRoot = watch(system, syscalls, program, "/");
        return fromRoot.launches.isEmpty() && !programFolder.isEmpty()
                ? watch(system, syscalls, program, programFolder)
                : fromRoot;
    }

    private static ObservedRun watch(Boot.Ready system, Syscalls syscalls, String program, String folder) {
        Map<Call, ProgramLaunch> execs = new LinkedHashMap<>();
        Map<String, Call> firstCalls = new LinkedHashMap<>();
        Set<GuestProcess> family = new LinkedHashSet<>();
        try (Guest guest = system.resume(List.of(), syscalls)) {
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
                    firstCalls.putIfAbsent(call.name(), call);
                    if (call.is("exec") && call.text().matches("[!-~]{0,40}[!-.0-~]")) {
                        execs.put(call, new ProgramLaunch(folder, program, call.text(), argumentsOf(call)));
                    }
                }
            }
            execs.keySet().removeIf(exec -> exec.result().isPresent());
            return new ObservedRun(
                    execs.values().stream().distinct().limit(MAX_LAUNCHES).toList(),
                    List.copyOf(firstCalls.values()),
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
