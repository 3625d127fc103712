package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The part of a submission that {@code --path}, or a browser's URL, asks for.
 *
 * @param path empty for all of it
 */
record SubFolder(String path) {
    static SubFolder of(String typed) {
        return new SubFolder(
                Arrays.stream(Normalizer.normalize(typed, Normalizer.Form.NFC).split("[/\\\\]", -1))
                        .filter(name -> !name.isEmpty() && !name.equals("."))
                        .collect(Collectors.joining("/")));
    }

    /** Where it is, under any wrapping folders: the outermost match, in the same letter case if there is one. */
    Optional<String> locate(EntryIndex index) {
        if (path.isEmpty()) {
            return Optional.of("");
        }
        String ending = "/" + path.toLowerCase(Locale.ROOT);
        return index.all().stream()
                .map(Entry::path)
                .filter(found -> ("/" + found.toLowerCase(Locale.ROOT)).endsWith(ending))
                .min(Comparator.comparingInt(EntryPaths::depth).thenComparing(found -> !found.endsWith(path)));
    }

    /** The trees in the place, or else the one that the place is a part of. Both lists have the outermost first. */
    static List<String> treesAt(String place, List<String> roots) {
        List<String> inside =
                roots.stream().filter(root -> EntryPaths.isWithin(root, place)).toList();
        if (!inside.isEmpty()) {
            return inside;
        }
        return roots.stream()
                .filter(root -> EntryPaths.isWithin(place, root))
                .max(Comparator.comparingInt(EntryPaths::depth))
                .stream()
                .toList();
    }
}
