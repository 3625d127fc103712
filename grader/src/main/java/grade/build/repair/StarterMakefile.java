package grade.build.repair;

import grade.build.make.BuildSources;
import grade.build.make.MakeResult;
import grade.build.make.MakeSession;
import grade.build.sandbox.BuildLimit;
import grade.rubric.Xv6;
import grade.support.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lends the starter's Makefile to a tree that has none, and adds the student's new files to its lists. For one thread. */
@Internal
public final class StarterMakefile {
    private static final String KERNEL_OBJECTS = "OBJS";
    private static final String LIBRARY_OBJECTS = "ULIB";

    private static final Pattern SOURCE = Pattern.compile("[\\w/.+-]+\\.[cS]");
    private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?(\\*/|\\z)|//[^\\n]*");
    private static final Pattern MAIN = Pattern.compile("\\bmain\\s*\\([^(){};]*\\)\\s*\\{");
    private static final Pattern USER_HEADER = Pattern.compile("#\\s*include[^\\n]{0,80}\\buser\\.h");
    private static final Pattern INCLUDED_SOURCE =
            Pattern.compile("#\\s*include\\s*\"(?:[^\"\\n]*/)?([^\"/\\n]+\\.c)\"");

    private final BuildSources sources;
    private final BuildSources starter;
    private final MakeSession session;
    private final List<String> added = new ArrayList<>();

    public StarterMakefile(BuildSources sources, BuildSources starter, MakeSession session) {
        this.sources = sources;
        this.starter = starter;
        this.session = session;
    }

    /** Gives the last run; none if the starter has no Makefile either. */
    public Optional<MakeResult> build(RepairLoop repairs, PartialBuild partial, MakeSession.Mode mode) {
        return starter.makefile().map(makefile -> {
            sources.write(makefile, starter.text(makefile));
            try {
                extend(PartialBuild.PROGRAMS, this::hasMain, stem -> folderOf(stem) + "_" + nameOf(stem));
                MakeResult result = repairs.run(mode);
                if (result.failedByItself()) {
                    // Only now, since a stray copy of a file would break a build that does without it.
                    linkNewFiles(result);
                    result = partial.run(mode);
                }
                return result;
            } catch (BuildLimit.Exceeded e) {
                return MakeResult.stoppedBy(e.limit);
            }
        });
    }

    /** What was added to the Makefile's lists. */
    public List<String> added() {
        return List.copyOf(added);
    }

    private void linkNewFiles(MakeResult failed) {
        Set<String> included = sources.paths().stream()
                .filter(path -> path.endsWith(".c") || path.endsWith(".h"))
                .flatMap(path -> INCLUDED_SOURCE.matcher(sources.text(path)).results())
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        Predicate<String> linkable = path -> !hasMain(path) && !included.contains(nameOf(path));
        Predicate<String> forPrograms =
                path -> USER_HEADER.matcher(sources.text(path)).find();
        Set<String> targets = failed.log().failedTargets();
        if (targets.stream().anyMatch(Xv6.Layout::isKernel)) {
            extend(KERNEL_OBJECTS, linkable.and(forPrograms.negate()), stem -> stem + ".o");
        }
        if (targets.stream().anyMatch(PartialBuild::isProgram)) {
            extend(LIBRARY_OBJECTS, linkable.and(forPrograms), stem -> stem + ".o");
        }
    }

    /** Adds to a list the products of those new sources that lie in the same folders as its members. */
    private void extend(String variable, Predicate<String> belongs, UnaryOperator<String> productOfStem) {
        List<String> listed = session.valueOf(variable);
        Set<String> folders = listed.stream().map(StarterMakefile::folderOf).collect(Collectors.toSet());
        List<String> products = sources.paths().stream()
                .filter(path -> SOURCE.matcher(path).matches() && folders.contains(folderOf(path)))
                .filter(path -> starter.inAnyCase(path).isEmpty() && belongs.test(path))
                .map(path -> productOfStem.apply(path.substring(0, path.lastIndexOf('.'))))
                .filter(product -> !listed.contains(product))
                .toList();
        if (!products.isEmpty()) {
            sources.override(
                    variable, Stream.concat(listed.stream(), products.stream()).toList());
            added.addAll(products);
        }
    }

    private boolean hasMain(String path) {
        return MAIN.matcher(COMMENT.matcher(sources.text(path)).replaceAll(" ")).find();
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
