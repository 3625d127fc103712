package grade.build;

import grade.build.make.MakeLog;
import grade.build.make.MakeOutputs;
import grade.build.make.MakeResult;
import grade.build.sandbox.BuildLimit;
import grade.result.GateResult;
import grade.result.Note;
import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.TerminalText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words the {@code compiles} gate. Every failure also goes to review, with its cause. */
final class CompilesGate {
    private static final String GATE = "compiles";
    private static final int MOST_NAMED = 12;

    /** Nothing in a build sends this signal; a host that is short of memory does. */
    private static final Pattern KILLED =
            Pattern.compile("Killed signal terminated program|^make.*\\*\\*\\* (\\[.*] Killed|Killed by signal 9)$");

    private static final Pattern COMPILER_CRASH = Pattern.compile("internal compiler error");
    private static final Pattern DISK_FULL = Pattern.compile("No space left on device");

    /**
     * Why the gate fails.
     *
     * @param advice for the teacher; may be empty
     */
    record Cause(String reason, @Nullable String evidence, String advice) {
        /** Says how the points were worked out all the same. */
        Cause workedAround(boolean startersMakefile, List<String> added, List<String> leftOut) {
            List<String> means = new ArrayList<>();
            if (startersMakefile) {
                means.add("with the starter's Makefile" + (added.isEmpty() ? "" : " (adding " + named(added) + ")"));
            }
            if (!leftOut.isEmpty()) {
                means.add("without " + named(leftOut));
            }
            return new Cause(
                    sentence(reason) + " The points were worked out "
                            + (means.isEmpty() ? "by going on past the error" : String.join(" and ", means)) + ".",
                    evidence,
                    "Waiving the gate gives them.");
        }

        Build failed(List<Note> repairs) {
            return new Build(
                    null,
                    new GateResult(GATE, GateResult.Status.FAILED, reason, evidence),
                    repairs,
                    List.of(Note.of(GATE, (sentence(reason) + " " + advice).strip())));
        }
    }

    private CompilesGate() {}

    static Build passed(BuiltSystem system, List<Note> repairs) {
        String reason = repairs.isEmpty() ? "make succeeded." : "make succeeded, after repairs that cost nothing.";
        return new Build(system, new GateResult(GATE, GateResult.Status.PASSED, reason, null), repairs, List.of());
    }

    /** @param withStarters the last run with the starter's Makefile, if there was one */
    static Cause noMakefile(@Nullable MakeResult withStarters) {
        String reason = "There is no Makefile, so make has nothing to run.";
        if (withStarters == null) {
            return new Cause(reason, null, "With --starter, the points are worked out with the starter's Makefile.");
        }
        return withStarters.failedByItself()
                ? new Cause(
                        reason,
                        withStarters.log().excerpt(),
                        "The starter's fails too: " + withStarters.log().cause())
                : new Cause(reason, null, "The starter's leaves no system to boot.");
    }

    /** Throws {@link GraderException} if a failure is the host's. */
    static void requireSoundHost(MakeResult result, boolean isolated) {
        MakeLog log = result.log();
        if (!result.succeeded() && (log.has(KILLED) || (!isolated && log.has(DISK_FULL)))) {
            throw new GraderException("this machine ran out of memory or disk during the build, or its processes were "
                    + "killed; try again: " + TerminalText.line(log.cause()));
        }
    }

    static Cause causeOf(MakeResult failed, Limits limits) {
        if (failed.succeeded()) {
            return new Cause(
                    "make succeeded, but " + refusals(failed.outputs(), limits) + ".",
                    null,
                    "See what the Makefile builds, and where.");
        }
        MakeLog log = failed.log();
        BuildLimit exceeded =
                failed.exceeded() != null ? failed.exceeded() : log.limit().orElse(null);
        if (exceeded != null) {
            // No excerpt: how far the build got differs from run to run.
            return new Cause(
                    "The build " + exceeded.describe(limits) + ".",
                    null,
                    "If the Makefile is honest, raise the limit and grade again.");
        }
        return new Cause("make failed: " + log.cause(), log.excerpt(), advice(log));
    }

    private static String advice(MakeLog log) {
        if (!log.targetsWithoutRule().isEmpty()) {
            return "A file may have been left out of the zip.";
        }
        if (!log.missingPrograms().isEmpty()) {
            return log.missingPrograms().first()
                    + " is neither in the submission nor installed here. It may build on the student's machine.";
        }
        return log.has(COMPILER_CRASH) ? "The compiler itself crashed. Try another with --toolchain." : "";
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    private static String named(List<String> paths) {
        return paths.stream().limit(MOST_NAMED).map(TerminalText::line).collect(Collectors.joining(", "))
                + (paths.size() > MOST_NAMED ? " and " + (paths.size() - MOST_NAMED) + " more" : "");
    }

    private static String refusals(MakeOutputs outputs, Limits limits) {
        return outputs.refused().entrySet().stream()
                .limit(3)
                .map(file -> file.getKey()
                        + switch (file.getValue()) {
                            case MISSING -> " was not made";
                            case NOT_REGULAR -> " is a link or not a regular file";
                            case TOO_LARGE ->
                                " takes the outputs past " + (MakeOutputs.mostBytes(limits) >> 20)
                                        + " MB (a quarter of the limit build_disk_megabytes)";
                        })
                .collect(Collectors.joining(", and "));
    }
}
