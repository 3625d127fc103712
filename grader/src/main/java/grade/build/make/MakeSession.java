package grade.build.make;

import grade.build.sandbox.BuildClock;
import grade.build.sandbox.BuildLimit;
import grade.build.sandbox.Workspace;
import grade.build.toolchain.Toolchain;
import grade.rubric.Limits;
import grade.rubric.Xv6;
import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs make on one submission as often as needed, keeping the products between runs. For one thread. A method that runs make
 * may throw {@link BuildLimit.Exceeded}, after which the products must be discarded.
 */
@Internal
public final class MakeSession implements AutoCloseable {
    /** The compiler spends much of its short life on page faults; a heap in large pages has fewer. */
    private static final String LARGE_PAGES =
            "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304:glibc.malloc.mmap_threshold=33554432";

    /** After the time that files are put with, and before any in which they are read. */
    private static final String BEFORE_THE_BUILD = "@" + (Workspace.EPOCH + 60);

    private static final int MOST_TARGETS = 200;

    private final Toolchain toolchain;
    private final Limits limits;
    private final BuildSources sources;
    private final @Nullable ObjectCache cache;
    private PrebuiltProducts prebuilt;
    private BuildClock clock;
    private @Nullable Workspace workspace;
    private @Nullable Set<String> filesRead;

    /**
     * How to run make.
     *
     * @param quick with an optimised Makefile, and past errors so that one run shows all that needs repair
     */
    public record Mode(boolean quick, int jobs) {
        /** As a student would run it. */
        public static final Mode PLAIN = new Mode(false, 1);

        /** Past errors, and safe for a Makefile that is not safe in parallel. */
        public static final Mode SERIAL = new Mode(true, 1);
    }

    public MakeSession(
            Toolchain toolchain,
            Limits limits,
            BuildSources sources,
            PrebuiltProducts prebuilt,
            @Nullable ObjectCache cache) {
        this.cache = cache;
        this.toolchain = toolchain;
        this.limits = limits;
        this.sources = sources;
        this.prebuilt = prebuilt;
        clock = new BuildClock(limits);
    }

    /** Makes the disks from the sources as they are now. */
    public MakeResult make(Mode mode) {
        boolean again = workspace != null;
        Workspace folder = filled(mode);
        if (again) {
            folder.run(List.of(
                    "rm",
                    "-f",
                    Xv6.Layout.COURSE.kernel(),
                    Xv6.Layout.FLAT.kernel(),
                    MakeOutputs.BOOT_DISK,
                    MakeOutputs.DATA_DISK));
        }
        // The images by name: the default goal may leave one out, or go on to start QEMU.
        Workspace.CommandResult ending = folder.run(command(
                mode,
                List.of("--eval=" + MakeOutputs.CPUS_RULE),
                List.of(MakeOutputs.CPUS_GOAL, MakeOutputs.BOOT_DISK, MakeOutputs.DATA_DISK)));
        MakeLog log = new MakeLog(ending.succeeded() ? "" : ending.log());
        Set<String> unknown = log.targetsWithoutRule();
        if (unknown.contains(MakeOutputs.BOOT_DISK) || unknown.contains(MakeOutputs.DATA_DISK)) {
            ending = folder.run(command(mode, List.of(), List.of()));
            log = new MakeLog(ending.log());
        }
        if (cache != null) {
            cache.takeFrom(folder);
        }
        Set<String> unread = unreadFiles(folder);
        List<CompilerWrapper.Cure> cures = CompilerWrapper.cures(folder);
        if (ending.succeeded()) {
            return new MakeResult(true, log, MakeOutputs.takeFrom(folder, limits), cures, "", unread, null);
        }
        if (ending.signal() != 0) {
            log = new MakeLog("make: *** Killed by signal " + ending.signal());
        }
        String recipes = log.failedTargets().isEmpty() || log.limit().isPresent()
                ? ""
                : folder.run(command(Mode.SERIAL, List.of("--dry-run"), log.failedTargets()))
                        .log();
        return new MakeResult(false, log, MakeOutputs.NONE, cures, recipes, unread, null);
    }

    /** Which of the targets fail when they, and all that they are made from, are made anew with further flags for gcc. */
    public SortedSet<String> failuresWith(String flags, Collection<String> targets, Mode mode) {
        Workspace folder = filled(Mode.SERIAL);
        CompilerWrapper.install(folder, toolchain.compilerIn(folder), sources.compilerFlags() + " " + flags);
        List<String> options = flags.isEmpty() ? List.of() : List.of("--always-make");
        return new MakeLog(folder.run(command(new Mode(true, mode.jobs()), options, targets))
                        .log())
                .failedTargets();
    }

    /** The words of one of the Makefile's variables. */
    public List<String> valueOf(String variable) {
        Workspace folder = filled(Mode.SERIAL);
        folder.put("../value", new byte[0]);
        folder.run(command(
                Mode.SERIAL,
                List.of("--eval=.grade-value: ; @:$(file >../value,$(" + variable + "))"),
                List.of(".grade-value")));
        return words(new String(folder.take("../value", 1 << 16).content(), StandardCharsets.UTF_8));
    }

    /** What the Makefile says that a target is made from. */
    public List<String> prerequisitesOf(String target) {
        List<String> listing =
                new ArrayList<>(List.of("sh", "-c", "\"$@\" 2>/dev/null | sed -n \"s|^$0:||p\"", target));
        listing.addAll(command(Mode.SERIAL, List.of("--print-data-base", "--question"), List.of(target)));
        return words(filled(Mode.SERIAL).run(listing).log());
    }

    /** Those of the files that are neither given nor made. */
    public List<String> absent(Collection<String> paths) {
        List<String> test = new ArrayList<>(List.of("sh", "-c", "for f; do test -e \"$f\" || echo \"$f\"; done", "sh"));
        test.addAll(paths);
        return words(filled(Mode.SERIAL).run(test).log());
    }

    /** The student's files that any run has read. Empty if that is not known. */
    public Optional<Set<String>> filesRead() {
        return Optional.ofNullable(filesRead);
    }

    /** The next run is a clean one. */
    public void discardProducts() {
        if (workspace != null) {
            workspace.close();
            workspace = null;
        }
    }

    /** The next run is a clean one, with a fresh allowance of time. */
    public void startOver() {
        discardProducts();
        clock = new BuildClock(limits);
    }

    @Override
    public void close() {
        discardProducts();
    }

    private Workspace filled(Mode mode) {
        Workspace folder = workspace != null ? workspace : toolchain.open(limits, clock);
        boolean fresh = workspace == null;
        workspace = folder;
        String compiler = toolchain.compilerIn(folder);
        if (cache != null) {
            compiler = cache.install(folder, compiler);
            if (fresh) {
                cache.copyTo(folder, sources);
            }
        }
        sources.copyTo(folder);
        String makefile = sources.makefile().orElseThrow();
        String text = sources.text(makefile);
        if (mode.quick() && !text.isEmpty()) {
            folder.put(makefile, MakefileOptimizer.apply(text).getBytes(StandardCharsets.ISO_8859_1));
        }
        CompilerWrapper.install(folder, compiler, sources.compilerFlags());
        prebuilt.copyTo(folder, sources);
        prebuilt = PrebuiltProducts.NONE;
        return folder;
    }

    private List<String> command(Mode mode, List<String> options, Collection<String> goals) {
        // A recipe that failed must leave no half-made target for the run after a repair.
        List<String> make =
                new ArrayList<>(List.of("make", "--silent", "--eval=.DELETE_ON_ERROR:", "--jobs=" + mode.jobs()));
        if (mode.quick()) {
            make.addAll(0, List.of("env", LARGE_PAGES));
            make.addAll(List.of("--keep-going", "--output-sync"));
        }
        make.addAll(options);
        make.addAll(sources.makeArguments());
        make.add("--");
        make.addAll(goals.stream().limit(MOST_TARGETS).toList());
        return make;
    }

    /** By their times of access, which tell of every reader, whatever the Makefile runs. */
    private Set<String> unreadFiles(Workspace folder) {
        Set<String> unread = folder.find(".", "!", "-newerat", BEFORE_THE_BUILD).stream()
                .map(path -> path.substring("./".length()))
                .collect(Collectors.toSet());
        if (unread.contains(sources.makefile().orElseThrow())) {
            // This file system keeps no such times.
            return Set.of();
        }
        Set<String> read = filesRead != null ? filesRead : new HashSet<>();
        sources.paths().stream()
                .filter(path -> !unread.contains(path))
                .map(sources::originalOf)
                .forEach(read::add);
        filesRead = read;
        return unread;
    }

    private static List<String> words(String text) {
        return text.isBlank()
                ? List.of()
                : Stream.of(text.strip().split("\\s+")).limit(MOST_TARGETS).toList();
    }
}
