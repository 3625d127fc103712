package grade.probe;

import grade.build.GuestTools;
import grade.guest.Call;
import grade.guest.image.ElfImage;
import grade.probe.race.InterleavingStory;
import grade.result.Backtrace;
import grade.result.CpuStep;
import grade.result.Evidence;
import grade.result.Mapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evidence before its addresses are looked up, which is dear and done only for what gets reported. */
public record Clues(
        String console,
        List<String> calls,
        List<Trace> traces,
        @Nullable Mapping mapping,
        @Nullable InterleavingStory interleaving) {
    public Clues(String console, List<String> calls, List<Trace> traces, @Nullable Mapping mapping) {
        this(console, calls, traces, mapping, null);
    }

    /** A stack of addresses in one ELF file, innermost first. */
    public record Trace(String title, ElfImage code, List<Integer> stack) {}

    Evidence explained(GuestTools tools) {
        List<Backtrace> backtraces = traces.stream()
                .filter(trace -> !trace.stack().isEmpty())
                .map(trace -> backtrace(trace, tools))
                .toList();
        return new Evidence(
                console, calls, backtraces, mapping, interleaving == null ? List.of() : steps(interleaving, tools));
    }

    private static List<CpuStep> steps(InterleavingStory story, GuestTools tools) {
        Map<Integer, Backtrace.Frame> places = new HashMap<>();
        return story.steps().stream()
                .map(step -> new CpuStep(
                        step.cpu(),
                        step.action(),
                        places.computeIfAbsent(
                                step.address(),
                                address -> backtrace(new Trace("", story.kernel(), List.of(address)), tools)
                                        .frames()
                                        .get(0))))
                .toList();
    }

    private static Backtrace backtrace(Trace trace, GuestTools tools) {
        // A return address may already belong to the next line, or the next function.
        List<Integer> sites = IntStream.range(0, trace.stack().size())
                .mapToObj(i -> trace.stack().get(i) - (i == 0 ? 0 : 1))
                .toList();
        List<String> locations = tools.locate(trace.code().bytes(), sites);
        List<Backtrace.Frame> frames = new ArrayList<>();
        for (int i = 0; i < sites.size(); i++) {
            Optional<String> function = trace.code().functionAt(sites.get(i));
            if (function.isPresent() || i == 0) {
                frames.add(new Backtrace.Frame(
                        function.orElse("(outside the code)"),
                        Call.hex(trace.stack().get(i)),
                        locations.get(i).isEmpty() ? null : locations.get(i)));
            }
        }
        return new Backtrace(trace.title(), frames);
    }
}
