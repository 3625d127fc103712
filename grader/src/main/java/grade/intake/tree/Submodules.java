package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.FileNames;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the git submodules whose files did not come along. None is fetched, since the student chose its address. */
final class Submodules {
    private static final Pattern PATH = Pattern.compile("(?m)^[ \\t]*+path[ \\t]*+=(.*)$");

    private Submodules() {}

    /** A commit marks them. In a zip or a clone they are empty folders that {@code .gitmodules} names. */
    static List<String> missing(EntryIndex index) {
        return index.all().stream()
                .flatMap(entry -> entry.type() == Entry.Type.SUBMODULE ? Stream.of(entry.path()) : declaredIn(entry))
                .filter(folder -> index.in(folder).isEmpty())
                .distinct()
                .toList();
    }

    private static Stream<String> declaredIn(Entry entry) {
        if (!entry.isFile() || !entry.name().equals(".gitmodules")) {
            return Stream.empty();
        }
        return PATH.matcher(FileNames.decode(EntryStream.head(entry)))
                .results()
                .map(path -> EntryPaths.join(
                        EntryPaths.parent(entry.path()), path.group(1).strip()));
    }
}
