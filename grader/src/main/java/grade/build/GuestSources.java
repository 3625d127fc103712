package grade.build;

import grade.build.sandbox.Workspace;
import grade.support.Digest;
import grade.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files of one guest program. In a workspace each folder has a number for a name, so that the program is the same wherever
 * the grader is installed.
 */
final class GuestSources {
    private final List<Path> folders = new ArrayList<>();
    private final List<String> includeFlags = new ArrayList<>();
    private final SortedMap<String, byte[]> headers = new TreeMap<>();
    private final Map<String, byte[]> sources = new LinkedHashMap<>();

    GuestSources(List<Path> sourceFiles, List<Path> includeFolders) {
        try {
            for (Path folder : includeFolders) {
                includeFlags.add("-I" + add(folder, Integer.MAX_VALUE));
            }
            for (Path file : sourceFiles) {
                String folder = add(Objects.requireNonNull(file.toAbsolutePath().getParent()), 1);
                sources.put(folder + "/" + file.getFileName(), Files.readAllBytes(file));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot read a guest program's source: " + e, e);
        }
    }

    private String add(Path given, int depth) throws IOException {
        Path folder = given.toRealPath();
        if (!folders.contains(folder)) {
            folders.add(folder);
            try (Stream<Path> files = Files.walk(folder, depth)) {
                for (Path header :
                        files.filter(file -> file.toString().endsWith(".h")).toList()) {
                    headers.put(nameOf(folder) + "/" + folder.relativize(header), Files.readAllBytes(header));
                }
            }
        }
        return nameOf(folder);
    }

    private String nameOf(Path folder) {
        return "folder" + folders.indexOf(folder);
    }

    /** As named in the workspace, in the order given. */
    List<String> names() {
        return List.copyOf(sources.keySet());
    }

    List<String> includeFlags() {
        return includeFlags;
    }

    /** Adds all that these sources' object files depend on. */
    Digest addTo(Digest digest, List<String> names) {
        includeFlags.forEach(digest::add);
        headers.forEach((name, content) -> digest.add(name).add(content));
        names.forEach(name -> digest.add(name).add(Objects.requireNonNull(sources.get(name))));
        return digest;
    }

    void copyTo(Workspace workspace) {
        headers.forEach(workspace::put);
        sources.forEach(workspace::put);
    }

    /** A tool's message with the folders' real names. */
    String withRealPaths(String message) {
        String text = message;
        for (Path folder : folders) {
            text = text.replace(nameOf(folder) + "/", folder + "/");
        }
        return text;
    }
}
