package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeOutputs;
import grade.build.make.MakeResult;
import grade.build.make.MakeSession;
import grade.build.sandbox.BuildLimit;
import grade.support.Internal;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Builds a tree without the programs that cannot be made, to work out what the rest earns. It is no repair: the gate still
 * fails. For one thread.
 */
@Internal
public final class PartialBuild {
    /** Every xv6 lists its programs in this variable. */
    static final String PROGRAMS = "UPROGS";

    private final BuildSources sources;
    private final MakeSession session;
    private final RepairLoop repairs;
    private final SortedSet<String> leftOut = new TreeSet<>();

    public PartialBuild(BuildSources sources, MakeSession session, RepairLoop repairs) {
        this.sources = sources;
        this.session = session;
        this.repairs = repairs;
    }

    /** Every xv6 starts a program's name with an underscore. */
    static boolean isProgram(String path) {
        return path.startsWith("_", path.lastIndexOf('/') + 1);
    }

    /** Whether a run that went past its errors made the boot disk, without which nothing can be earned. */
    public boolean isPossibleAfter(MakeResult failed) {
        try {
            return failed.failedByItself()
                    && session.absent(List.of(MakeOutputs.BOOT_DISK)).isEmpty();
        } catch (BuildLimit.Exceeded e) {
            session.discardProducts();
            return false;
        }
    }

    /** Goes on from the session's products, and gives the last run. */
    public MakeResult run(MakeSession.Mode mode) {
        MakeResult result = repairs.run(mode);
        if (mode.jobs() > 1 && result.failedByItself()) {
            // No program may be left out for losing a race between jobs.
            result = repairs.run(MakeSession.Mode.SERIAL);
        }
        try {
            return result.failedByItself() && leaveOutWhatFailed(result) ? repairs.run(mode) : result;
        } catch (BuildLimit.Exceeded e) {
            session.discardProducts();
            return MakeResult.stoppedBy(e.limit);
        }
    }

    private boolean leaveOutWhatFailed(MakeResult result) {
        List<String> listed = session.valueOf(PROGRAMS);
        List<String> prerequisites = session.prerequisitesOf(MakeOutputs.DATA_DISK);
        Set<String> withoutRule = result.log().targetsWithoutRule();
        List<String> absent = session.absent(Stream.concat(
                        listed.stream(),
                        prerequisites.stream().filter(path -> isProgram(path) || withoutRule.contains(path)))
                .toList());
        List<String> kept =
                listed.stream().filter(path -> !absent.contains(path)).toList();
        if (absent.isEmpty() || (kept.isEmpty() && !listed.isEmpty())) {
            return false;
        }
        leftOut.addAll(absent);
        sources.override(PROGRAMS, kept);
        // What the Makefile names in some other way goes on the disk as an empty file.
        session.prerequisitesOf(MakeOutputs.DATA_DISK).stream()
                .filter(absent::contains)
                .forEach(sources::blank);
        return true;
    }

    public List<String> leftOut() {
        return List.copyOf(leftOut);
    }
}
