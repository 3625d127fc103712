package grade.intake.tree;

import grade.intake.entry.Entry;
import grade.intake.entry.EntryIndex;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.EntryStream;
import grade.intake.entry.FileNames;
import grade.intake.entry.SizeLimiter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The files and folders to write for one tree. Links are resolved in the listing and never on disk, so none can reach
 * a file of the host.
 */
final class TreePlan {
    private static final int MOST_HOPS = 8;
    private static final int LONGEST_TARGET = 1024;

    private final EntryIndex index;
    private final String root;
    private final Set<String> roots;
    private final SizeLimiter limiter;
    private final PackingNotes notes;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> entered = new HashSet<>();
    private final Map<String, Optional<Entry>> destinations = new HashMap<>();

    /** Other {@code roots} that lie inside this tree are left out of it. */
    TreePlan(EntryIndex index, String root, Set<String> roots, SizeLimiter limiter, PackingNotes notes) {
        this.index = index;
        this.root = root;
        this.roots = roots;
        this.limiter = limiter;
        this.notes = notes;
        addContent(root, "");
    }

    /** By their paths from the tree's top, each folder before its content. */
    List<Entry> entries() {
        return entries;
    }

    private void addContent(String folder, String path) {
        entered.add(folder);
        for (Entry entry : index.in(folder)) {
            if (!roots.contains(entry.path())) {
                add(entry, EntryPaths.join(path, entry.name()));
            }
        }
        entered.remove(folder);
    }

    private void add(Entry entry, String path) {
        Optional<Entry> found = follow(entry, 0).filter(target -> !entered.contains(target.path()));
        if (found.isEmpty() || !EntryIndex.fitsOnDisk(path)) {
            limiter.countEntry();
            notes.add(PackingNotes.Kind.LINKS_LEFT_OUT, path);
            return;
        }
        Entry target = found.get();
        limiter.charge(target.at(path));
        entries.add(target.type() == Entry.Type.SUBMODULE ? Entry.folder(path) : target.at(path));
        if (entry.type() == Entry.Type.LINK) {
            notes.add(PackingNotes.Kind.LINKS_COPIED, path);
        }
        if (index.isRepeated(target.path())) {
            notes.add(PackingNotes.Kind.REPEATED_ENTRIES, path);
        }
        if (target.type() == Entry.Type.FOLDER) {
            addContent(target.path(), path);
        }
    }

    private Optional<Entry> follow(Entry entry, int hops) {
        if (entry.type() != Entry.Type.LINK) {
            return Optional.of(entry);
        }
        if (hops < MOST_HOPS && entry.size() <= LONGEST_TARGET && !destinations.containsKey(entry.path())) {
            // A link that is met again on its own way is a loop.
            destinations.put(entry.path(), Optional.empty());
            destinations.put(entry.path(), destination(entry, hops));
        }
        return destinations.getOrDefault(entry.path(), Optional.empty());
    }

    private Optional<Entry> destination(Entry link, int hops) {
        String target = Normalizer.normalize(FileNames.decode(EntryStream.head(link)), Normalizer.Form.NFC);
        if (target.startsWith("/")) {
            return Optional.empty();
        }
        Optional<Entry> reached = index.find(EntryPaths.parent(link.path()));
        for (String name : target.split("/", -1)) {
            reached = reached.flatMap(from -> step(from.path(), name)).flatMap(next -> follow(next, hops + 1));
        }
        return reached;
    }

    private Optional<Entry> step(String from, String name) {
        return switch (name) {
            case "", "." -> index.find(from);
            case ".." -> from.equals(root) ? Optional.empty() : index.find(EntryPaths.parent(from));
            default -> index.find(EntryPaths.join(from, name));
        };
    }
}
