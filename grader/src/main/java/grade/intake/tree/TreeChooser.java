package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.RefusedException;
import grade.result.Note;
import grade.rubric.Rubric.NewCall;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses among trees that differ: by the homework's system calls, and then by which lies furthest out. */
final class TreeChooser {
    private static final Set<String> SOURCES = Set.of("c", "h", "s");

    /** In xv6 a call has a number {@code SYS_name} and a handler {@code sys_name}. */
    private static final Pattern SYSTEM_CALL = Pattern.compile("(?i)\\bsys_(\\w++)");

    private static final int MOST_NAMED = 10;

    /**
     * One of a submission's trees.
     *
     * @param calls how many of the homework's calls it has
     */
    record Option(String root, long calls) {}

    record Chosen(String root, Note review) {}

    private TreeChooser() {}

    static Option option(String root, List<Entry> content, List<NewCall> calls) {
        Set<String> defined = new HashSet<>();
        for (Entry entry : content) {
            if (entry.isFile() && SOURCES.contains(EntryPaths.extension(entry.path()))) {
                String text = new String(PlainText.of(EntryStream.head(entry)).content(), StandardCharsets.ISO_8859_1);
                SYSTEM_CALL.matcher(text).results().forEach(call -> defined.add(plain(call.group(1))));
            }
        }
        return new Option(
                root,
                calls.stream()
                        .filter(call -> Stream.concat(Stream.of(call.name()), call.aliases().stream())
                                .anyMatch(name -> defined.contains(plain(name))))
                        .count());
    }

    /** The options come outermost first. Refuses where nothing sets one above the rest. */
    static Chosen choose(List<Option> options) {
        // A copy inside a tree that has begun the homework is a backup, even if it holds more.
        List<Option> outer = options.stream()
                .filter(inner -> options.stream()
                        .noneMatch(other -> !other.equals(inner)
                                && other.calls() > 0
                                && EntryPaths.isWithin(inner.root(), other.root())))
                .toList();
        long most = outer.stream().mapToLong(Option::calls).max().orElseThrow();
        List<String> best = outer.stream()
                .filter(it -> it.calls() == most)
                .map(Option::root)
                .toList();
        String root = best.get(0);
        if (best.size() > 1 && EntryPaths.depth(best.get(1)) == EntryPaths.depth(root)) {
            throw new RefusedException("holds two different xv6 trees, " + place(root) + " and " + place(best.get(1))
                    + ": name the folder of the one that counts with --path");
        }
        List<Option> others =
                options.stream().filter(it -> !it.root().equals(root)).toList();
        String why = others.stream().allMatch(other -> other.calls() < most)
                ? "it has the most of the homework's system calls"
                : "it is the outermost";
        return new Chosen(
                root,
                new Note(
                        "several_trees",
                        "The submission holds " + options.size() + " different xv6 trees. The one " + place(root)
                                + " was graded, because " + why + ". --path chooses another.",
                        "Not graded: "
                                + places(others.stream().map(Option::root).toList())));
    }

    static String places(List<String> roots) {
        return roots.stream().limit(MOST_NAMED).map(TreeChooser::place).collect(Collectors.joining(", "))
                + (roots.size() > MOST_NAMED ? ", and " + (roots.size() - MOST_NAMED) + " more" : "");
    }

    private static String place(String root) {
        return root.isEmpty() ? "at its top" : "in " + RefusedException.quote(root);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "");
    }
}
