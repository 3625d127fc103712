package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.CompilerWrapper;
import grade.build.make.MakeOutputs;
import grade.build.make.MakeResult;
import grade.build.make.MakeSession;
import grade.rubric.Xv6;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Differences between compilers that show only when objects are put together. Each set of flags is tried on the targets that
 * failed, and kept from then on if it cures one.
 */
final class LinkFlagRepair {
    private record Candidate(RepairKind kind, String flags, Predicate<String> mayCure) {}

    private static final List<Candidate> CANDIDATES = List.of(
            new Candidate(RepairKind.WARNINGS, "-fcommon", LinkFlagRepair::isLinked),
            new Candidate(
                    RepairKind.BOOT_BLOCK,
                    "-fcf-protection=none -fno-asynchronous-unwind-tables",
                    target -> isLinked(target) && !Xv6.Layout.isKernel(target) && !PartialBuild.isProgram(target)),
            // Before C23, a keyword such as static_assert or alignof reads as a call of a function that nothing
            // defines.
            new Candidate(RepairKind.DIALECT, CompilerWrapper.C23, LinkFlagRepair::isLinked),
            new Candidate(RepairKind.DEBUG_INFO, "-g1", MakeOutputs.DATA_DISK::equals));

    private final Set<String> tried = new HashSet<>();

    private static boolean isLinked(String target) {
        return !target.endsWith(".o") && !target.equals(MakeOutputs.BOOT_DISK) && !target.equals(MakeOutputs.DATA_DISK);
    }

    Optional<Repair.Change> apply(MakeResult result, BuildSources sources, MakeSession session, MakeSession.Mode mode) {
        for (Candidate candidate : CANDIDATES) {
            List<String> untried = result.log().failedTargets().stream()
                    .filter(target -> candidate.mayCure().test(target) && tried.add(candidate.flags() + " " + target))
                    .toList();
            // What a serial make cures by itself lost a race between jobs.
            SortedSet<String> failing =
                    untried.isEmpty() ? new TreeSet<>() : session.failuresWith("", untried, MakeSession.Mode.SERIAL);
            if (!failing.isEmpty()) {
                SortedSet<String> left = session.failuresWith(candidate.flags(), failing, mode);
                if (failing.containsAll(left) && !left.equals(failing) && sources.addCompilerFlags(candidate.flags())) {
                    return Optional.of(new Repair.Change(candidate.kind(), "gcc " + candidate.flags()));
                }
            }
        }
        return Optional.empty();
    }
}
