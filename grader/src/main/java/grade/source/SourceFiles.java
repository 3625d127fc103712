package grade.source;

import grade.support.GraderException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads a tree's sources, within bounds far above any real homework. */
final class SourceFiles {
    private static final int LARGEST_FILE = 1 << 20;
    private static final int LARGEST_TREE = 16 << 20;

    private SourceFiles() {}

    /** The text of each wanted file by its path, with Unix line endings. What lies past the bounds is not read. */
    static SortedMap<String, String> read(Path tree, Predicate<String> wanted) {
        SortedMap<String, String> sources = new TreeMap<>();
        int left = LARGEST_TREE;
        try (Stream<Path> files = Files.walk(tree.toRealPath())) {
            Path top = tree.toRealPath();
            for (Path file : files.sorted().toList()) {
                String path = top.relativize(file).toString();
                if (left > 0 && wanted.test(path) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                    try (InputStream in = Files.newInputStream(file)) {
                        byte[] content = in.readNBytes(LARGEST_FILE);
                        left -= content.length;
                        sources.put(path, new String(content, StandardCharsets.UTF_8).replace("\r\n", "\n"));
                    }
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new GraderException("cannot read the sources: " + e.getMessage(), e);
        }
        return sources;
    }
}
