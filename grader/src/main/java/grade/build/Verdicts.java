package grade.build;

import grade.result.GateResult;
import grade.result.Note;
import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.TerminalText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words the {@code compiles} gate, and what a teacher should look at. */
final class Verdicts {
    private static final String GATE = "compiles";

    /** Nothing in a build sends this signal; a host that is short of memory does. */
    private static final Pattern KILLED =
            Pattern.compile("Killed signal terminated program|^make.*\\*\\*\\* (\\[.*] Killed|Killed by signal 9)$");

    private static final Pattern COMPILER_CRASH = Pattern.compile("internal compiler error");
    private static final Pattern DISK_FULL = Pattern.compile("No space left on device");

    private Verdicts() {}

    static Build noMakefile() {
        return failed(
                "There is no Makefile, so make has nothing to run.",
                null,
                List.of(),
                "The submission has no Makefile. If it was only left out of the zip, add it and grade again.");
    }

    /** Throws {@link GraderException} if the failure is the host's. */
    static Build of(Attempt last, List<Note> repairs, Sandbox sandbox, Limits limits) {
        BuiltSystem system = last.outputs().system();
        if (system != null) {
            return passed(system, repairs);
        }
        if (last.succeeded()) {
            return failed(
                    "make succeeded, but " + refusals(last.outputs(), limits) + ".",
                    null,
                    repairs,
                    "make succeeded without leaving a system to boot. See what the Makefile builds, and where.");
        }
        MakeLog log = last.log();
        if (log.has(KILLED) || (!sandbox.isolated() && log.has(DISK_FULL))) {
            throw new GraderException("this machine ran out of memory or disk during the build, or its processes were "
                    + "killed; try again: " + TerminalText.line(log.cause()));
        }
        Limit exceeded = last.exceeded() != null ? last.exceeded() : log.limit().orElse(null);
        if (exceeded != null) {
            // No excerpt: how far the build got differs from run to run.
            return failed(
                    "The build " + exceeded.describe(limits) + ".",
                    null,
                    repairs,
                    "The build went past a limit. If the Makefile is honest, raise the limit and grade again.");
        }
        return failed("make failed: " + log.cause(), log.excerpt(), repairs, doubt(log));
    }

    static Build passed(BuiltSystem system, List<Note> repairs) {
        String reason = repairs.isEmpty() ? "make succeeded." : "make succeeded, after repairs that cost nothing.";
        return new Build(system, new GateResult(GATE, GateResult.Status.PASSED, reason, null), repairs, List.of());
    }

    private static @Nullable String doubt(MakeLog log) {
        if (!log.targetsWithoutRule().isEmpty()) {
            return "The Makefile needs " + log.targetsWithoutRule().first()
                    + ", which has no source in the submission. " + "A file may have been left out of the zip.";
        }
        if (!log.missingPrograms().isEmpty()) {
            return "The Makefile runs " + log.missingPrograms().first()
                    + ", which is neither in the submission nor installed here. It may build on the student's machine.";
        }
        return log.has(COMPILER_CRASH) ? "The compiler itself crashed. The code may build with another version." : null;
    }

    private static String refusals(Outputs outputs, Limits limits) {
        return outputs.refused().entrySet().stream()
                .limit(3)
                .map(file -> file.getKey()
                        + switch (file.getValue()) {
                            case MISSING -> " was not made";
                            case NOT_REGULAR -> " is a link or not a regular file";
                            case TOO_LARGE ->
                                " takes the outputs past " + (Outputs.mostBytes(limits) >> 20)
                                        + " MB (a quarter of the limit build_disk_megabytes)";
                        })
                .collect(Collectors.joining(", and "));
    }

    private static Build failed(String reason, @Nullable String evidence, List<Note> repairs, @Nullable String review) {
        return new Build(
                null,
                new GateResult(GATE, GateResult.Status.FAILED, reason, evidence),
                repairs,
                review == null ? List.of() : List.of(Note.of(GATE, review)));
    }
}
