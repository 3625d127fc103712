package grade.intake.entry;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import grade.rubric.Limits;
import grade.support.Internal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Lists a folder on disk. Links are not followed; pipes, sockets and devices are passed over. */
@Internal
public final class FolderEntries {
    private final List<Entry> entries = new ArrayList<>();
    private final SizeLimiter limiter;

    private FolderEntries(Limits limits) {
        limiter = new SizeLimiter(limits);
    }

    public static List<Entry> of(Path folder, Limits limits) {
        FolderEntries walk = new FolderEntries(limits);
        walk.list(folder, "");
        walk.entries.sort(Comparator.comparing(Entry::path));
        return walk.entries;
    }

    private void list(Path folder, String path) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = FileNames.nameOf(file);
                if (!IgnoredFiles.isJunk(name)) {
                    visit(file, EntryPaths.join(path, name));
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            throw new RefusedException(
                    path.isEmpty()
                            ? "cannot be read"
                            : "holds " + RefusedException.quote(path) + ", which cannot be read",
                    e);
        }
    }

    private void visit(Path file, String path) throws IOException {
        PosixFileAttributes attributes = Files.readAttributes(file, PosixFileAttributes.class, NOFOLLOW_LINKS);
        if (attributes.isDirectory()) {
            add(Entry.folder(path));
            list(file, path);
        } else if (attributes.isSymbolicLink()) {
            byte[] target = Files.readSymbolicLink(file).toString().getBytes(StandardCharsets.UTF_8);
            add(new Entry(path, Entry.Type.LINK, target.length, () -> new ByteArrayInputStream(target)));
        } else if (attributes.isRegularFile()) {
            boolean runs = attributes.permissions().contains(PosixFilePermission.OWNER_EXECUTE);
            add(new Entry(
                    path,
                    runs ? Entry.Type.EXECUTABLE : Entry.Type.FILE,
                    attributes.size(),
                    () -> Files.newInputStream(file, NOFOLLOW_LINKS)));
        }
    }

    private void add(Entry entry) {
        limiter.charge(entry);
        entries.add(entry);
    }
}
