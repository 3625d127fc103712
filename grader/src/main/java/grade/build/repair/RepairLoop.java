package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.CompilerWrapper;
import grade.build.make.MakeResult;
import grade.build.make.MakeSession;
import grade.build.sandbox.BuildLimit;
import grade.result.Note;
import grade.support.Internal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs make on one submission, again after each repair, until it has built or no repair is left. For one thread. */
@Internal
public final class RepairLoop {
    private static final int MOST_RUNS = 12;
    private static final int MOST_SHOWN = 40;

    private static final List<Repair> REPAIRS =
            List.of(new ToolPrefixRepair(), new MissingFileRepair(), new IncludeRepair(), new LinkerScriptRepair());

    private final BuildSources sources;
    private final MakeSession session;
    private final LinkFlagRepair linkFlags = new LinkFlagRepair();
    private final Set<Repair.Change> made = new HashSet<>();

    public RepairLoop(BuildSources sources, MakeSession session) {
        this.sources = sources;
        this.session = session;
    }

    /** Whether there is one. Make itself looks for its file in three spellings only. */
    public boolean findMakefile() {
        if (sources.makefile().isEmpty()) {
            MissingFileRepair.standIn("Makefile", sources).ifPresent(made::add);
        }
        return sources.makefile().isPresent();
    }

    /** Gives the last run. */
    public MakeResult run(MakeSession.Mode mode) {
        try {
            MakeResult result = session.make(mode);
            for (int runs = 1; runs < MOST_RUNS && repair(result, mode); runs++) {
                result = session.make(mode);
            }
            return result;
        } catch (BuildLimit.Exceeded e) {
            session.discardProducts();
            return MakeResult.stoppedBy(e.limit);
        }
    }

    private boolean repair(MakeResult result, MakeSession.Mode mode) {
        boolean changed = false;
        for (Repair repair : REPAIRS) {
            changed |= made.addAll(repair.apply(result, sources));
        }
        if (changed) {
            // Make keeps a half-made target if its recipe failed for want of a program.
            if (!result.log().missingPrograms().isEmpty()) {
                session.discardProducts();
            }
            return true;
        }
        if (!result.failedByItself() || !result.log().missingPrograms().isEmpty()) {
            return false;
        }
        try {
            return linkFlags
                    .apply(result, sources, session, mode)
                    .filter(made::add)
                    .isPresent();
        } catch (BuildLimit.Exceeded ourTrial) {
            // The student's own failure stands.
            session.discardProducts();
            return false;
        }
    }

    /** One note for each kind of repair. */
    public List<Note> notes(MakeResult last) {
        Map<RepairKind, SortedSet<String>> lines = new EnumMap<>(RepairKind.class);
        Stream.concat(made.stream(), last.cures().stream().flatMap(RepairLoop::changesOf))
                .forEach(change -> lines.computeIfAbsent(change.kind(), kind -> new TreeSet<>())
                        .add(change.line()));
        return lines.entrySet().stream()
                .map(kind -> kind.getKey()
                        .note(kind.getValue().stream().limit(MOST_SHOWN).collect(Collectors.joining("\n"))))
                .toList();
    }

    private static Stream<Repair.Change> changesOf(CompilerWrapper.Cure cure) {
        String start = cure.file() + ": gcc ";
        return cure.flags().stream().mapMulti((flag, changes) -> {
            switch (flag) {
                case "-std=gnu17" ->
                    changes.accept(new Repair.Change(RepairKind.DIALECT, start + flag + " (C before C23)"));
                case CompilerWrapper.C23 ->
                    changes.accept(new Repair.Change(RepairKind.DIALECT, start + flag + " (C23)"));
                case "-w", "-fpermissive" -> changes.accept(new Repair.Change(RepairKind.WARNINGS, start + flag));
                case CompilerWrapper.LIBC_HEADERS ->
                    changes.accept(new Repair.Change(RepairKind.LIBC_HEADERS, start + "-idirafter " + flag));
                default -> {}
            }
        });
    }
}
