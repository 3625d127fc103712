package grade.course.download;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import grade.rubric.Limits;
import grade.support.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Digests of files and folders, which tell whether a submission has changed. */
final class ContentDigests {
    private static final int CHUNK = 1 << 16;

    private ContentDigests() {}

    /** Changes with any write to the file: unlike its modification time, its change time cannot be set back. */
    static String stamp(Path file) throws IOException {
        String attributes = file.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? "unix:size,lastModifiedTime,ctime,ino,dev"
                : "size,lastModifiedTime,creationTime";
        return new Digest()
                .add(file.toString())
                .add(new TreeMap<>(Files.readAttributes(file, attributes)).toString())
                .hex();
    }

    static String of(InputStream in) throws IOException {
        Digest digest = new Digest();
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
            digest.add(chunk);
        }
        return digest.hex();
    }

    /** A file that is too large is not read: grading will refuse it. */
    static String ofFile(Path file, long largest) {
        try (InputStream in = Files.newInputStream(file)) {
            return Files.size(file) > largest ? "size " + Files.size(file) : of(in);
        } catch (IOException e) {
            return unreadable(file);
        }
    }

    static String ofTree(Path tree, Limits limits) {
        try (Stream<Path> walk = Files.walk(tree.toRealPath(), limits.nesting() + 1)) {
            Path root = tree.toRealPath();
            List<Path> paths = walk.filter(path -> !("/" + root.relativize(path) + "/").contains("/.git/"))
                    .limit(limits.entries() + 1L)
                    .sorted()
                    .toList();
            Digest digest = new Digest();
            for (Path path : paths) {
                digest.add(root.relativize(path).toString());
                if (Files.isSymbolicLink(path)) {
                    digest.add("link to " + Files.readSymbolicLink(path));
                } else if (Files.isRegularFile(path, NOFOLLOW_LINKS)) {
                    digest.add(Files.isExecutable(path) + ofFile(path, (long) limits.unpackedMegabytes() << 20));
                }
            }
            return digest.hex();
        } catch (IOException | UncheckedIOException e) {
            return unreadable(tree);
        }
    }

    /** Grading names the cause. */
    private static String unreadable(Path path) {
        return "unreadable " + new Digest().add(path.toString()).hex();
    }
}
