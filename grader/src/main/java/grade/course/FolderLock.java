package grade.course;

import grade.support.GraderException;
import grade.support.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lets one run at a time write to an output folder. The system frees the lock when a run dies, however it does. */
final class FolderLock {
    /** Closing a second channel to the file would free this process's lock, so none is opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    static <T> T holding(Store store, Supplier<T> work) {
        Path file = lockFile(store);
        if (!HELD.add(file)) {
            throw taken(store);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null) {
                throw taken(store);
            }
            removeDrafts(store.folder());
            return work.get();
        } catch (IOException e) {
            throw new GraderException("cannot lock " + file + ": " + e, e);
        } finally {
            HELD.remove(file);
        }
    }

    private static Path lockFile(Store store) {
        if (Files.exists(store.out()) && !Files.isDirectory(store.out())) {
            throw new InputException(store.out() + " is not a folder");
        }
        try {
            return Files.createDirectories(store.folder()).toRealPath().resolve("lock");
        } catch (IOException e) {
            throw new GraderException("cannot write to " + store.out() + ": " + e, e);
        }
    }

    private static InputException taken(Store store) {
        return new InputException("another run is writing to " + store.out() + "; wait for it, or use another folder");
    }

    /** The half-written files of a run that was killed. */
    private static void removeDrafts(Path folder) throws IOException {
        try (Stream<Path> drafts =
                Files.find(folder, 2, (path, attributes) -> path.toString().endsWith(".part"))) {
            for (Path draft : drafts.toList()) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
