package grade.probe;

import grade.build.GuestTools;
import grade.diagnosis.FaultLocator;
import grade.diagnosis.Lead;
import grade.guest.Call;
import grade.guest.RecordedRun;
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

/**
 * Evidence before its addresses are looked up and its run is replayed, which is dear and done only for what gets reported.
 *
 * @param leads what was wrong at the end of that run, besides what the traces show
 */
public record Clues(
        String console,
        List<String> calls,
        List<Trace> traces,
        @Nullable Mapping mapping,
        @Nullable InterleavingStory interleaving,
        @Nullable RecordedRun run,
        List<Lead> leads) {
    public Clues(String console, List<String> calls, List<Trace> traces, @Nullable Mapping mapping) {
        this(console, calls, traces, mapping, null, null, List.of());
    }

    Clues following(List<Lead> others) {
        return new Clues(console, calls, traces, mapping, interleaving, run, others);
    }

    /** A run whose CPUs were stepped by hand cannot be replayed. */
    Clues showing(InterleavingStory story) {
        return new Clues(console, calls, traces, mapping, story, null, List.of());
    }

    /** A stack of addresses in one ELF file, innermost first. */
    public record Trace(String title, ElfImage code, List<Integer> stack) {}

    Evidence explained(GuestTools tools, FaultLocator locator) {
        List<Backtrace> backtraces = traces.stream()
                .filter(trace -> !trace.stack().isEmpty())
                .map(trace -> backtrace(trace, tools))
                .toList();
        return new Evidence(
                console,
                calls,
                backtraces,
                mapping,
                interleaving == null ? List.of() : steps(interleaving, tools),
                locator.places(run, allLeads()));
    }

    private List<Lead> allLeads() {
        List<Lead> all = new ArrayList<>(leads);
        // Who took a leaked frame matters less than who kept it, and only the largest share does.
        boolean leak = leads.stream().anyMatch(Lead.LeakedFrames.class::isInstance);
        List<Lead.Stack> stacks = traces.stream()
                .limit(leak ? 1 : traces.size())
                .map(trace -> new Lead.Stack(trace.title(), trace.code(), trace.stack()))
                .toList();
        all.addAll(leak ? all.size() : 0, leads.contains(new Lead.NotRefused()) && run != null ? List.of() : stacks);
        return all;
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
