package grade.intake;

import grade.rubric.Limits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Takes one submission from its entries to its one tree, through any zips that wrap it. */
final class Unpacking {
    private static final int MOST_INNER_ZIPS = 3;
    private static final Set<String> OTHER_ARCHIVES = Set.of("rar", "7z", "tar", "gz", "tgz", "xz", "bz2");

    private final Submission.Kind kind;
    private final String name;
    private final Limits limits;
    private final Path work;
    private int innerZips;

    Unpacking(Submission.Kind kind, String name, Limits limits, Path work) {
        this.kind = kind;
        this.name = name;
        this.limits = limits;
        this.work = work;
    }

    Submission unpack(List<Entry> entries) {
        Listing listing = new Listing(entries, limits);
        List<String> roots = TreeFinder.roots(listing);
        try {
            return roots.isEmpty() ? unpackInner(onlyZip(listing)) : copyOnlyTree(listing, roots);
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private Submission copyOnlyTree(Listing listing, List<String> roots) throws IOException {
        Allowance allowance = new Allowance(limits);
        Set<String> allRoots = Set.copyOf(roots);
        Remarks remarks = new Remarks();
        String root = roots.get(0);
        Path tree = work.resolve("tree");
        String digest =
                TreeCopy.write(new TreePlan(listing, root, allRoots, allowance, remarks).entries(), tree, remarks);
        for (int other = 1; other < roots.size(); other++) {
            Remarks unused = new Remarks();
            TreePlan plan = new TreePlan(listing, roots.get(other), allRoots, allowance, unused);
            if (!TreeCopy.write(plan.entries(), work.resolve("other" + other), unused)
                    .equals(digest)) {
                throw new Refusal("holds two different xv6 trees, " + place(root) + " and " + place(roots.get(other))
                        + ": grade the folder of the one that counts");
            }
        }
        return new Submission(
                kind,
                name,
                tree,
                digest,
                remarks.repairs(),
                remarks.advice(kind),
                remarks.review(),
                EntryPaths.name(root));
    }

    private static String place(String root) {
        return root.isEmpty() ? "at its top" : "in " + Refusal.quote(root);
    }

    private static Entry onlyZip(Listing listing) {
        List<Entry> files = listing.all().stream().filter(Entry::isFile).toList();
        if (files.isEmpty()) {
            throw new Refusal("is empty: it holds no files");
        }
        List<Entry> zips = withExtension(files, Set.of("zip"));
        if (zips.size() > 1) {
            throw new Refusal("holds no xv6 tree but " + zips.size() + " zips: use grade batch for a class");
        }
        if (zips.size() == 1) {
            return zips.get(0);
        }
        List<Entry> others = withExtension(files, OTHER_ARCHIVES);
        throw new Refusal(
                others.isEmpty()
                        ? "holds no xv6 tree: no folder in it has the sources in kernel/ and user/"
                        : "holds no xv6 tree but " + Refusal.quote(others.get(0).path())
                                + ", an archive that is not a zip");
    }

    private static List<Entry> withExtension(List<Entry> files, Set<String> extensions) {
        return files.stream()
                .filter(file -> extensions.contains(EntryPaths.extension(file.path())))
                .toList();
    }

    private Submission unpackInner(Entry zip) throws IOException {
        if (++innerZips > MOST_INNER_ZIPS) {
            throw new Refusal("holds yet another zip: they may be nested only " + MOST_INNER_ZIPS + " deep");
        }
        if (zip.size() > Allowance.archiveBytes(limits)) {
            throw within(zip, Allowance.archiveTooLarge(limits));
        }
        Path file = work.resolve("inner" + innerZips + ".zip");
        try (EntryStream in = new EntryStream(zip);
                OutputStream out = Files.newOutputStream(file)) {
            in.copyTo(out);
        }
        try {
            return ZipEntries.read(file, limits, this::unpack);
        } catch (Refusal refusal) {
            throw within(zip, refusal);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static Refusal within(Entry zip, Refusal refusal) {
        return new Refusal("holds " + Refusal.quote(zip.path()) + ", which " + refusal.getMessage(), refusal);
    }
}
