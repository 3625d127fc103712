package grade.watch;

import grade.intake.entry.IgnoredFiles;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Notices changes to a folder's files by looking at their sizes and times. Unlike the kernel's notices, that also works in a
 * folder that a virtual machine shares with its host.
 */
final class FolderPoller {
    private static final long PAUSE_MILLIS = 40;

    /** A large or slow folder is looked at less often, so that looking takes a small share of a core. */
    private static final int PAUSE_PER_LOOK = 10;

    private final Path folder;
    private Map<Path, String> seen;
    private long lookMillis;

    FolderPoller(Path folder) {
        this.folder = folder;
        seen = look();
    }

    /** Returns once the files differ from when it last returned, and have stopped changing. */
    void awaitChange() throws InterruptedException {
        Map<Path, String> now = look();
        while (now.equals(seen)) {
            Thread.sleep(Math.max(PAUSE_MILLIS, lookMillis * PAUSE_PER_LOOK));
            now = look();
        }
        do {
            seen = now;
            Thread.sleep(PAUSE_MILLIS);
            now = look();
        } while (!now.equals(seen));
    }

    private Map<Path, String> look() {
        long start = System.nanoTime();
        Map<Path, String> stamps = new HashMap<>();
        try {
            Path root = folder.toRealPath();
            Files.walkFileTree(root, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                    return !directory.equals(root) && isJunk(directory)
                            ? FileVisitResult.SKIP_SUBTREE
                            : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!isJunk(file)) {
                        stamps.put(
                                file,
                                attributes.size() + " " + attributes.lastModifiedTime() + " " + attributes.fileKey());
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException gone) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException gone) {
            // That is a change too, and grading will say what is wrong.
            stamps.clear();
        }
        lookMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        return stamps;
    }

    private static boolean isJunk(Path file) {
        return IgnoredFiles.isJunk(String.valueOf(file.getFileName()));
    }
}
