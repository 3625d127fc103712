package grade.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A private temporary folder, removed on close and when the JVM exits. Its owner holds a lock on a file beside it; the
 * lock ends with the process, which is how a later run knows the leftovers of a killed one.
 */
public final class Scratch implements AutoCloseable {
    private static final String PREFIX = "grade-";
    private static final String LOCK = ".lock";
    private static final int LONG_PATH = 1024;
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");
    private static final Map<Path, Scratch> OPEN = new ConcurrentHashMap<>();
    private static final Set<Path> SWEPT = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.values().forEach(Scratch::close)));
    }

    private final Path lockFile;
    private final FileChannel lock;

    private Scratch(Path lockFile, FileChannel lock) {
        this.lockFile = lockFile;
        this.lock = lock;
    }

    /** A new, empty folder in the system's place for temporary files. */
    public static Scratch create() {
        return createIn(Path.of(System.getProperty("java.io.tmpdir")));
    }

    static synchronized Scratch createIn(Path temporary) {
        try {
            Path parent = temporary.toRealPath();
            Scratch scratch = claimName(parent);
            Files.createDirectory(scratch.path(), PosixFilePermissions.asFileAttribute(PRIVATE));
            if (SWEPT.add(parent)) {
                sweep(parent, Files.getOwner(scratch.path()));
            }
            return scratch;
        } catch (IOException e) {
            throw new GraderException("cannot make a temporary folder in " + temporary + ": " + e, e);
        }
    }

    /** Until a new lock file is locked it looks abandoned, and another run may sweep it. Then a new one is tried. */
    private static Scratch claimName(Path parent) throws IOException {
        while (true) {
            Path lockFile = Files.createTempFile(parent, PREFIX, LOCK);
            Scratch scratch;
            try {
                scratch = new Scratch(lockFile, FileChannel.open(lockFile, StandardOpenOption.WRITE));
            } catch (NoSuchFileException swept) {
                continue;
            }
            OPEN.put(lockFile, scratch);
            scratch.lock.lock();
            if (Files.exists(lockFile)) {
                return scratch;
            }
            scratch.close();
        }
    }

    public Path path() {
        return folderOf(lockFile);
    }

    @Override
    public synchronized void close() {
        try (lock) {
            discard(lockFile);
        } catch (IOException | DirectoryIteratorException e) {
            // The lock file stays, so a later run tries again.
        } finally {
            OPEN.remove(lockFile);
        }
    }

    private static Path folderOf(Path lockFile) {
        String name = lockFile.getFileName().toString();
        return lockFile.resolveSibling(name.substring(0, name.length() - LOCK.length()));
    }

    static void sweep(Path parent, UserPrincipal user) throws IOException {
        try (DirectoryStream<Path> lockFiles = Files.newDirectoryStream(parent, PREFIX + "[0-9]*" + LOCK)) {
            for (Path lockFile : lockFiles) {
                // Closing any channel to a file would drop this process's own lock on it.
                if (!OPEN.containsKey(lockFile)) {
                    discardIfAbandoned(lockFile, user);
                }
            }
        }
    }

    private static void discardIfAbandoned(Path lockFile, UserPrincipal user) {
        try {
            if (Files.isRegularFile(lockFile, NOFOLLOW_LINKS)
                    && user.equals(Files.getOwner(lockFile, NOFOLLOW_LINKS))) {
                try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE, NOFOLLOW_LINKS)) {
                    if (channel.tryLock() != null) {
                        discard(lockFile);
                    }
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Another run swept it first, or it cannot be removed: neither hinders this run.
        }
    }

    private static void discard(Path lockFile) throws IOException {
        Path root = folderOf(lockFile);
        Deque<Path> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Path next = pending.pop();
            if (!Files.isDirectory(next, NOFOLLOW_LINKS) || !schedule(next, root, pending)) {
                Files.deleteIfExists(next);
            }
        }
        Files.deleteIfExists(lockFile);
    }

    /**
     * Queues a folder's content ahead of the folder; false if it has none. A build may leave folders that are
     * unreadable, or nested past the longest path that the system takes.
     */
    private static boolean schedule(Path folder, Path root, Deque<Path> pending) throws IOException {
        if (!Files.isReadable(folder) || !Files.isWritable(folder) || !Files.isExecutable(folder)) {
            Files.setPosixFilePermissions(folder, PRIVATE);
        }
        if (folder.toString().length() > root.toString().length() + LONG_PATH) {
            pending.push(Files.move(folder, root.resolve(UUID.randomUUID().toString())));
            return true;
        }
        pending.push(folder);
        int before = pending.size();
        try (DirectoryStream<Path> content = Files.newDirectoryStream(folder)) {
            content.forEach(pending::push);
        }
        if (pending.size() == before) {
            pending.pop();
            return false;
        }
        return true;
    }
}
