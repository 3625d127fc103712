package grade.diagnosis;

import grade.build.GuestTools.SourceLine;
import grade.diagnosis.trace.Routine;
import grade.source.CFunction;
import grade.source.SubmissionSources;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the jumps that switch off part of a function of the failed run. The compiler drops that part, so no replay shows it. */
final class UnreachableCode {
    private UnreachableCode() {}

    static List<SourceLine> in(Supplier<Stream<Routine>> routines, SubmissionSources sources, SourceLocator locator) {
        if (sources.functions().stream()
                .allMatch(function -> function.cutOffAt().isEmpty())) {
            return List.of();
        }
        List<Routine> ran = routines.get()
                .filter(routine -> routine.binary.submitted)
                .distinct()
                .toList();
        ran.stream()
                .collect(Collectors.groupingBy(
                        routine -> routine.binary, Collectors.mapping(routine -> routine.start, Collectors.toList())))
                .forEach(locator::fetch);
        List<CFunction> reached = new ArrayList<>();
        for (Routine routine : ran) {
            locator.linesAt(routine.binary, routine.start)
                    .forEach(start -> sources.functions().stream()
                            .filter(function -> function.path().equals(start.path())
                                    && function.name().equals(start.function()))
                            .forEach(function -> reach(function, routine, sources, reached)));
        }
        return reached.stream()
                .flatMap(function -> function.cutOffAt().stream()
                        .mapToObj(line -> new SourceLine(function.path(), line, function.name())))
                .toList();
    }

    /** With the function comes all that was inlined into its routine. */
    private static void reach(CFunction function, Routine routine, SubmissionSources sources, List<CFunction> reached) {
        if (reached.contains(function)) {
            return;
        }
        reached.add(function);
        sources.functions().stream()
                .filter(callee -> function.callees().contains(callee.name())
                        && (callee.path().equals(function.path())
                                || callee.path().endsWith(".h"))
                        && (callee.path().endsWith(".h")
                                || routine.binary.elf.symbol(callee.name()).isEmpty()))
                .forEach(callee -> reach(callee, routine, sources, reached));
    }
}
