package grade.intake.entry;

import grade.rubric.Limits;
import grade.support.Internal;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a submission holds, less its junk, under paths that are safe to write and the same from every system. */
@Internal
public final class EntryIndex {
    private static final Pattern LEADS_OUT = Pattern.compile("(?:[A-Za-z]:/)?(?:\\.{0,2}/)*+");
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_PATH = 2048;

    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<String, SortedMap<String, Entry>> folders = new HashMap<>();
    private final Set<String> repeated = new HashSet<>();
    private final SizeLimiter limiter;

    public EntryIndex(List<Entry> raw, Limits limits) {
        limiter = new SizeLimiter(limits);
        entries.put("", Entry.folder(""));
        int skipped = sharedLead(raw).length();
        for (Entry entry : raw) {
            List<String> names = names(entry.path(), skipped);
            if (!names.isEmpty() && names.stream().noneMatch(IgnoredFiles::isJunk)) {
                add(entry.at(String.join("/", names)));
            }
        }
    }

    public Optional<Entry> find(String path) {
        return Optional.ofNullable(entries.get(path));
    }

    /** What is directly in the folder, by name. */
    public Collection<Entry> in(String folder) {
        SortedMap<String, Entry> content = folders.get(folder);
        return content == null ? List.of() : content.values();
    }

    public List<Entry> all() {
        return List.copyOf(new TreeMap<>(entries).values());
    }

    /** Whether an earlier entry had this path too. */
    public boolean isRepeated(String path) {
        return repeated.contains(path);
    }

    /** {@code zip -r work.zip ../work} starts every name with the same way out, which is then only a wrapping. */
    private static String sharedLead(List<Entry> raw) {
        List<String> leads = raw.stream()
                .map(entry -> lead(slashed(entry.path())))
                .distinct()
                .toList();
        return leads.size() == 1 ? leads.get(0) : "";
    }

    private static String lead(String path) {
        Matcher lead = LEADS_OUT.matcher(path);
        return lead.lookingAt() ? lead.group() : "";
    }

    private static String slashed(String path) {
        return path.replace('\\', '/');
    }

    private static List<String> names(String rawPath, int skipped) {
        if (!fitsOnDisk(rawPath)) {
            throw tooLong(rawPath);
        }
        String path = Normalizer.normalize(slashed(rawPath).substring(skipped), Normalizer.Form.NFC);
        List<String> names = new ArrayList<>(Arrays.asList(path.split("/", -1)));
        if (names.contains("..") || !lead(path).replace("./", "").isEmpty()) {
            throw new RefusedException(
                    "holds an entry that points out of its folder: " + RefusedException.quote(rawPath));
        }
        names.removeIf(name -> name.isEmpty() || name.equals("."));
        if (path.indexOf('\0') >= 0 || names.stream().anyMatch(name -> utf8Length(name) > LONGEST_NAME)) {
            throw new RefusedException("holds a name that no file can have: " + RefusedException.quote(rawPath));
        }
        return names;
    }

    public static boolean fitsOnDisk(String path) {
        return utf8Length(path) <= LONGEST_PATH;
    }

    public static RefusedException tooLong(String path) {
        return new RefusedException("holds a path that is too long: " + RefusedException.quote(path));
    }

    private static int utf8Length(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    private void add(Entry entry) {
        Entry earlier = entries.get(entry.path());
        if (earlier != null && (earlier.type() == Entry.Type.FOLDER || entry.type() == Entry.Type.FOLDER)) {
            Entry other = earlier.type() == Entry.Type.FOLDER ? entry : earlier;
            // Some tools list a folder as an empty file.
            if (other.size() > 0) {
                throw new RefusedException(
                        "holds " + RefusedException.quote(entry.path()) + " both as a folder and as a file or link");
            }
            put(Entry.folder(entry.path()));
            return;
        }
        if (earlier != null) {
            repeated.add(entry.path());
        }
        limiter.charge(entry);
        add(Entry.folder(EntryPaths.parent(entry.path())));
        put(entry);
    }

    private void put(Entry entry) {
        if (!entry.path().isEmpty()) {
            entries.put(entry.path(), entry);
            folders.computeIfAbsent(EntryPaths.parent(entry.path()), folder -> new TreeMap<>())
                    .put(entry.name(), entry);
        }
    }
}
