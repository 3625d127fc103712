package grade.build;

import grade.build.make.BuildSources;
import grade.build.make.MakeOutputs;
import grade.build.make.MakeResult;
import grade.build.make.MakeSession;
import grade.build.repair.PartialBuild;
import grade.build.repair.RepairLoop;
import grade.build.repair.StarterMakefile;
import grade.build.sandbox.BuildLimit;
import grade.build.toolchain.Toolchain;
import grade.rubric.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of building one submission: a quick build, a plain one if that fails, and then as much as can be built. */
final class BuildProcedure {
    private final Toolchain toolchain;
    private final Limits limits;
    private final BuildSources sources;
    private final MakeSession session;
    private final MakeSession.Mode quick;
    private final RepairLoop repairs;
    private final PartialBuild partial;

    BuildProcedure(
            Toolchain toolchain, Limits limits, BuildSources sources, MakeSession session, MakeSession.Mode quick) {
        this.toolchain = toolchain;
        this.limits = limits;
        this.sources = sources;
        this.session = session;
        this.quick = quick;
        repairs = new RepairLoop(sources, session);
        partial = new PartialBuild(sources, session, repairs);
    }

    SubmissionBuild run(@Nullable Path starter) {
        return repairs.findMakefile() ? withOwnMakefile() : withStartersMakefile(starter);
    }

    private SubmissionBuild withOwnMakefile() {
        MakeResult last = repairs.run(quick);
        boolean partlyBuilds = partial.isPossibleAfter(last);
        boolean endless =
                last.exceeded() == BuildLimit.TIME && repairs.notes(last).isEmpty();
        if (!last.outputs().complete() && !endless) {
            // Only a sound toolchain and a plain make may fail a student. That also gives the same error every time.
            session.startOver();
            toolchain.check();
            last = repairs.run(MakeSession.Mode.PLAIN);
        }
        if (last.outputs().complete()) {
            BuiltSystem system = systemOf(last.outputs());
            return outcome(CompilesGate.passed(system, repairs.notes(last)), system);
        }
        requireSoundHost(last);
        CompilesGate.Cause cause = CompilesGate.causeOf(last, limits);
        // The plain make may have got further than a parallel one can.
        if (partlyBuilds || partial.isPossibleAfter(last)) {
            MakeResult rest = partial.run(quick);
            requireSoundHost(rest);
            if (rest.outputs().complete()) {
                return workedAround(cause.workedAround(false, List.of(), partial.leftOut()), rest);
            }
        }
        return outcome(cause.failed(repairs.notes(last)), null);
    }

    private SubmissionBuild withStartersMakefile(@Nullable Path starter) {
        if (starter == null) {
            return outcome(CompilesGate.noMakefile(null).failed(List.of()), null);
        }
        StarterMakefile borrowed = new StarterMakefile(sources, new BuildSources(starter), session);
        MakeResult last = borrowed.build(repairs, partial, quick).orElse(null);
        CompilesGate.Cause cause = CompilesGate.noMakefile(last);
        if (last != null && last.outputs().complete()) {
            return workedAround(cause.workedAround(true, borrowed.added(), partial.leftOut()), last);
        }
        if (last != null) {
            requireSoundHost(last);
            toolchain.check();
        }
        return outcome(cause.failed(List.of()), null);
    }

    private void requireSoundHost(MakeResult result) {
        CompilesGate.requireSoundHost(result, toolchain.confinement().isolated());
    }

    private SubmissionBuild workedAround(CompilesGate.Cause cause, MakeResult rest) {
        return outcome(cause.failed(repairs.notes(rest)), systemOf(rest.outputs()));
    }

    private SubmissionBuild outcome(Build build, @Nullable BuiltSystem system) {
        Set<String> read = session.filesRead().orElse(null);
        return new SubmissionBuild(build, system, path -> read == null || read.contains(path));
    }

    private static BuiltSystem systemOf(MakeOutputs outputs) {
        return new BuiltSystem(
                outputs.cpus(),
                outputs.file(MakeOutputs.BOOT_DISK),
                outputs.file(MakeOutputs.DATA_DISK),
                outputs.file(MakeOutputs.KERNEL),
                outputs.programs().entrySet().stream()
                        .map(program -> new BuiltSystem.Program(program.getKey(), program.getValue()))
                        .toList());
    }
}
