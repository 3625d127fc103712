package grade.source;

import grade.result.FileChange;
import grade.support.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A student's work, as the difference from the starter. */
public final class Changes {
    private static final Predicate<String> IS_SOURCE = Pattern.compile(
                    "\\.(c|h|S|s|ld|pl|sh|py|mk)\\z|(^|/)(GNUm|m|M)akefile\\z")
            .asPredicate();
    private static final int MOST_FILES = 500;
    private static final int LONGEST_DIFF = 48 << 10;
    private static final int LONGEST_TOTAL = 384 << 10;
    private static final String CUT_SHORT = "\\ The rest of this diff is left out.\n";

    private Changes() {}

    /** The sources that were added, changed or removed, by path. Line counts are whole even where a diff is cut short. */
    public static List<FileChange> between(Path starter, Path tree) {
        Map<String, String> before = SourceFiles.read(starter, IS_SOURCE);
        Map<String, String> after = SourceFiles.read(tree, IS_SOURCE);
        SortedSet<String> paths = new TreeSet<>(before.keySet());
        paths.addAll(after.keySet());
        List<FileChange> changes = new ArrayList<>();
        int left = LONGEST_TOTAL;
        for (String path : paths) {
            String old = before.getOrDefault(path, "");
            String now = after.getOrDefault(path, "");
            if (old.equals(now) || changes.size() == MOST_FILES) {
                continue;
            }
            LineDiff diff = new LineDiff(old, now);
            String hunks = cut(diff.hunks(), Math.max(0, Math.min(left, LONGEST_DIFF)));
            if (!hunks.isEmpty()) {
                left -= hunks.length();
                changes.add(new FileChange(path, diff.addedLines().cardinality(), diff.removedCount(), hunks));
            }
        }
        return List.copyOf(changes);
    }

    /** The text of each file that counts as source, by its path. */
    @Internal
    public static SortedMap<String, String> sources(Path tree) {
        return SourceFiles.read(tree, IS_SOURCE);
    }

    private static String cut(String hunks, int room) {
        return hunks.length() <= room ? hunks : hunks.substring(0, hunks.lastIndexOf('\n', room - 1) + 1) + CUT_SHORT;
    }
}
