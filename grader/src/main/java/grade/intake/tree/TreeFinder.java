package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the folders that look like an xv6 tree, loosely: whether one builds is for the build to say. */
final class TreeFinder {
    static final List<String> MAKEFILES = List.of("GNUmakefile", "makefile", "Makefile");
    private static final Set<String> FLAT_LAYOUT = Set.of("proc.c", "sh.c");

    private TreeFinder() {}

    /** Outermost first. */
    static List<String> roots(EntryIndex index) {
        return index.all().stream()
                .filter(entry -> entry.type() == Entry.Type.FOLDER)
                .map(Entry::path)
                .filter(folder -> isTree(index, folder))
                .sorted(Comparator.comparingInt(EntryPaths::depth))
                .toList();
    }

    private static boolean isTree(EntryIndex index, String folder) {
        List<String> halves = Stream.of("kernel", "user")
                .flatMap(name -> index.in(folder).stream()
                        .filter(entry -> !entry.isFile() && entry.name().equalsIgnoreCase(name))
                        .limit(1))
                .map(Entry::path)
                .toList();
        boolean flat = FLAT_LAYOUT.stream().allMatch(name -> has(index, folder, name));
        if (MAKEFILES.stream().noneMatch(name -> has(index, folder, name))) {
            return flat || (halves.size() == 2 && halves.stream().allMatch(half -> holdsC(index, half)));
        }
        return flat || halves.size() == 2;
    }

    private static boolean has(EntryIndex index, String folder, String name) {
        return index.find(EntryPaths.join(folder, name)).isPresent();
    }

    private static boolean holdsC(EntryIndex index, String folder) {
        return index.in(folder).stream().anyMatch(entry -> entry.path().endsWith(".c"));
    }
}
