package grade.intake.tree;

import static grade.intake.entry.RefusedException.quote;

import grade.intake.archive.Archives;
import grade.intake.entry.DiskFailure;
import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.RefusedException;
import grade.intake.entry.SizeLimiter;
import grade.result.Note;
import grade.rubric.Limits;
import grade.rubric.Rubric.NewCall;
import grade.support.Internal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Takes one submission from its entries to its one tree, through any archives that wrap it. */
@Internal
public final class TreeExtractor {
    private static final int MOST_INNER_ARCHIVES = 3;
    private static final Set<String> OTHER_ARCHIVES =
            Set.of("7z", "tar", "gz", "tgz", "xz", "txz", "bz2", "tbz2", "rar");

    private final Limits limits;
    private final List<NewCall> calls;
    private final Path work;
    private int innerArchives;

    /** The calls are the homework's, and tell its tree from those of other homeworks. */
    public TreeExtractor(Limits limits, List<NewCall> calls, Path work) {
        this.limits = limits;
        this.calls = calls;
        this.work = work;
    }

    /** Looks only in the sub-folder {@code path}, unless that is empty. */
    public ExtractedTree extract(List<Entry> entries, String path) {
        EntryIndex index = new EntryIndex(entries, limits);
        SubFolder asked = SubFolder.of(path);
        Optional<String> found = asked.locate(index);
        String place = found.orElse("");
        List<String> all = TreeFinder.roots(index);
        List<String> roots = SubFolder.treesAt(place, all);
        List<String> submodules = Submodules.missing(index).stream()
                .filter(folder -> EntryPaths.isWithin(folder, place))
                .toList();
        try {
            if (!submodules.isEmpty() && (roots.isEmpty() || submodules.contains(place))) {
                throw new RefusedException(
                        "holds no xv6 tree but " + quote(submodules.get(0)) + ", a git submodule, whose"
                                + " files are in another repository: grade that one, or a clone made with --recurse-submodules");
            }
            if (roots.isEmpty()) {
                return extractInner(onlyArchive(index, place, all), found.isPresent() ? "" : path);
            }
            if (found.isEmpty() && roots.size() > 1) {
                throw new RefusedException(
                        "has no folder " + quote(path) + "; its xv6 trees are " + TreeChooser.places(roots));
            }
            ExtractedTree tree = copyOne(index, roots, Set.copyOf(all));
            if (found.isEmpty()) {
                tree.notes()
                        .review(Note.of(
                                "path_not_found",
                                "The submission has no folder " + quote(path) + ", so its only xv6 tree was graded."));
            }
            if (!submodules.isEmpty()) {
                tree.notes()
                        .review(Note.of(
                                "submodule",
                                "The git submodule " + quote(submodules.get(0))
                                        + " came without its files. Check that the homework is not in it."));
            }
            return tree;
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private ExtractedTree copyOne(EntryIndex index, List<String> roots, Set<String> allRoots) throws IOException {
        SizeLimiter limiter = new SizeLimiter(limits);
        Map<String, ExtractedTree> byDigest = new LinkedHashMap<>();
        Map<String, List<Entry>> contents = new HashMap<>();
        for (String root : roots) {
            PackingNotes notes = new PackingNotes();
            List<Entry> content = new TreePlan(index, root, allRoots, limiter, notes).entries();
            Path copy = work.resolve(contents.isEmpty() ? "tree" : "tree" + contents.size());
            String digest = TreeCopy.write(content, copy, notes);
            byDigest.putIfAbsent(digest, new ExtractedTree(root, copy, digest, notes));
            contents.put(root, content);
        }
        List<ExtractedTree> trees = new ArrayList<>(byDigest.values());
        if (trees.size() > 1) {
            TreeChooser.Chosen chosen = TreeChooser.choose(trees.stream()
                    .map(tree ->
                            TreeChooser.option(tree.root(), Objects.requireNonNull(contents.get(tree.root())), calls))
                    .toList());
            trees.removeIf(tree -> !tree.root().equals(chosen.root()));
            trees.get(0).notes().review(chosen.review());
        }
        return trees.get(0);
    }

    private static Entry onlyArchive(EntryIndex index, String place, List<String> treesElsewhere) {
        List<Entry> files = index.all().stream()
                .filter(entry -> entry.isFile() && EntryPaths.isWithin(entry.path(), place))
                .toList();
        List<Entry> zips = withExtension(files, Set.of("zip"));
        List<Entry> archives = zips.isEmpty() ? withExtension(files, OTHER_ARCHIVES) : zips;
        if (archives.size() == 1) {
            return archives.get(0);
        }
        if (archives.size() > 1) {
            throw new RefusedException("holds no xv6 tree but " + archives.size()
                    + (zips.isEmpty() ? " archives" : " zips") + ": use grade batch for a class");
        }
        if (!place.isEmpty()) {
            throw new RefusedException("holds no xv6 tree in " + quote(place)
                    + (treesElsewhere.isEmpty() ? "" : "; it has one " + TreeChooser.places(treesElsewhere)));
        }
        throw new RefusedException(
                files.isEmpty()
                        ? "is empty: it holds no files"
                        : "holds no xv6 tree: no folder in it has the sources in kernel/ and user/, or proc.c beside sh.c");
    }

    private static List<Entry> withExtension(List<Entry> files, Set<String> extensions) {
        return files.stream()
                .filter(file -> extensions.contains(EntryPaths.extension(file.path())))
                .toList();
    }

    private ExtractedTree extractInner(Entry archive, String path) throws IOException {
        if (++innerArchives > MOST_INNER_ARCHIVES) {
            throw new RefusedException(
                    "holds yet another archive: they may be nested only " + MOST_INNER_ARCHIVES + " deep");
        }
        if (archive.size() > SizeLimiter.archiveBytes(limits)) {
            throw within(archive, SizeLimiter.archiveTooLarge(limits));
        }
        Path file = work.resolve("inner" + innerArchives);
        try (EntryStream in = new EntryStream(archive);
                OutputStream out = Files.newOutputStream(file)) {
            in.copyTo(out);
        }
        try {
            return Archives.read(file, work, limits, entries -> extract(entries, path));
        } catch (RefusedException refusal) {
            throw within(archive, refusal);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static RefusedException within(Entry archive, RefusedException refusal) {
        return new RefusedException("holds " + quote(archive.path()) + ", which " + refusal.getMessage(), refusal);
    }
}
