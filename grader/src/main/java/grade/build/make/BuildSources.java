package grade.build.make;

import grade.build.sandbox.Workspace;
import grade.support.GraderException;
import grade.support.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A submission's files as they go into a build: the tree itself, which is only read, with the repairs laid over it. */
@Internal
public final class BuildSources {
    /** In the order that make looks for them. */
    private static final List<String> MAKEFILES = List.of("GNUmakefile", "makefile", "Makefile");

    private static final int LARGEST_TEXT = 1 << 20;

    private final SortedMap<String, Path> files = new TreeMap<>();
    private final List<String> folders = new ArrayList<>();
    private final Map<String, List<String>> spellings = new HashMap<>();
    private final SortedMap<String, String> edits = new TreeMap<>();
    private final Map<String, String> originals = new HashMap<>();
    private final SortedSet<String> blanked = new TreeSet<>();
    private final SortedSet<String> removed = new TreeSet<>();
    private final SortedMap<String, String> variables = new TreeMap<>();
    private final SortedSet<String> compilerFlags = new TreeSet<>();

    public BuildSources(Path tree) {
        try (Stream<Path> all = Files.walk(tree)) {
            all.skip(1).forEach(file -> {
                String path = tree.relativize(file).toString();
                if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                    folders.add(path);
                } else if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    files.put(path, file);
                    spellings
                            .computeIfAbsent(folded(path), first -> new ArrayList<>())
                            .add(path);
                }
            });
        } catch (IOException | UncheckedIOException e) {
            throw new GraderException("cannot read the sources: " + e.getMessage(), e);
        }
    }

    /** The student's files, and those that repairs gave another name. */
    public Set<String> paths() {
        return files.keySet();
    }

    public boolean has(String path) {
        return files.containsKey(path) || edits.containsKey(path);
    }

    public Optional<String> makefile() {
        return MAKEFILES.stream().filter(this::has).findFirst();
    }

    /** The one file whose path is this but for letter case. */
    public Optional<String> inAnyCase(String path) {
        List<String> found = spellings.getOrDefault(folded(path), List.of());
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** As macOS compares names: in any letter case, and however an accented letter is composed. */
    private static String folded(String path) {
        return Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** One character a byte, so that an edit keeps any encoding. Empty if the file is missing, or too large to be source. */
    public String text(String path) {
        Path file = files.get(path);
        try {
            return edits.containsKey(path) || file == null || Files.size(file) > LARGEST_TEXT
                    ? edits.getOrDefault(path, "")
                    : Files.readString(file, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new GraderException("cannot read the sources: " + e.getMessage(), e);
        }
    }

    public void write(String path, String text) {
        edits.put(path, text);
    }

    public void alias(String path, String original) {
        files.put(path, Objects.requireNonNull(files.get(original)));
        originals.put(path, original);
    }

    public void rename(String original, String path) {
        alias(path, original);
        files.remove(original);
        spellings.put(folded(path), List.of(path));
        removed.add(original);
        String edit = edits.remove(original);
        if (edit != null) {
            edits.put(path, edit);
        }
    }

    /** What the student called a file. */
    String originalOf(String path) {
        return originals.getOrDefault(path, path);
    }

    /** False if it is there already. */
    public boolean addFolder(String path) {
        return !folders.contains(path) && !has(path) && folders.add(path);
    }

    /** Gives one of the Makefile's variables this value, whatever the Makefile says. */
    public void override(String variable, List<String> words) {
        variables.put(variable, String.join(" ", words));
    }

    /** Puts an empty file in the place of one that cannot be made, and keeps make from trying. */
    public void blank(String path) {
        write(path, "");
        blanked.add(path);
    }

    /** What make must be told besides. */
    List<String> makeArguments() {
        return Stream.concat(
                        blanked.stream().map(path -> "--assume-old=" + path),
                        variables.entrySet().stream().map(variable -> variable.getKey() + "=" + variable.getValue()))
                .toList();
    }

    /** Has every call of gcc end with these flags. False if it already does. */
    public boolean addCompilerFlags(String flags) {
        return compilerFlags.add(flags);
    }

    String compilerFlags() {
        return String.join(" ", compilerFlags);
    }

    public void copyTo(Workspace workspace) {
        if (!removed.isEmpty()) {
            workspace.run(
                    Stream.concat(Stream.of("rm", "-f", "--"), removed.stream()).toList());
        }
        folders.forEach(path -> workspace.put(path + "/", new byte[0]));
        files.keySet().forEach(path -> copyTo(workspace, path, Workspace.EPOCH));
        edits.keySet().forEach(path -> copyTo(workspace, path, Workspace.EPOCH));
    }

    public void copyTo(Workspace workspace, String path, long time) {
        Path file = files.get(path);
        String edit = edits.get(path);
        try (InputStream content = edit != null
                ? new ByteArrayInputStream(edit.getBytes(StandardCharsets.ISO_8859_1))
                : Files.newInputStream(Objects.requireNonNull(file))) {
            boolean runnable =
                    file != null && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE);
            workspace.put(path, runnable, time, edit != null ? edit.length() : Files.size(file), content);
        } catch (IOException e) {
            throw new GraderException("cannot read the sources: " + e.getMessage(), e);
        }
    }
}
