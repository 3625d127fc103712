package grade.course.store;

import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Lets one run at a time write to an output folder. The system frees the lock when a run dies, however it does. */
@Internal
public final class FolderLock {
    /** Closing a second channel to the file would free this process's lock, so none is opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    public static <T> T holding(ClassStore store, Supplier<T> work) {
        String taken = "another run is writing to " + store.out() + "; wait for it, or use another folder";
        return holding(lockFile(store, "lock"), taken, () -> {
            removeDrafts(store.folder());
            return work.get();
        });
    }

    /** A lock of its own, since a review lasts all evening and writes to the folder only now and then. */
    public static <T> T holdingForReview(ClassStore store, Supplier<T> work) {
        String taken = store.out() + " is already being reviewed; use the address that that run printed";
        return holding(lockFile(store, "review-lock"), taken, work);
    }

    private static <T> T holding(Path file, String taken, Supplier<T> work) {
        if (!HELD.add(file)) {
            throw new InputException(taken);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null) {
                throw new InputException(taken);
            }
            return work.get();
        } catch (IOException e) {
            throw new GraderException("cannot lock " + file + ": " + e, e);
        } finally {
            HELD.remove(file);
        }
    }

    private static Path lockFile(ClassStore store, String name) {
        if (Files.exists(store.out()) && !Files.isDirectory(store.out())) {
            throw new InputException(store.out() + " is not a folder");
        }
        try {
            return Files.createDirectories(store.folder()).toRealPath().resolve(name);
        } catch (IOException e) {
            throw new GraderException("cannot write to " + store.out() + ": " + e, e);
        }
    }

    /** The half-written files of a run that was killed. The sources are written without this lock, and left alone. */
    private static void removeDrafts(Path store) {
        for (Path folder : List.of(store, store.resolve("measured"))) {
            try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, "*.part")) {
                for (Path draft : drafts) {
                    Files.deleteIfExists(draft);
                }
            } catch (NoSuchFileException | NotDirectoryException e) {
                // Nothing has been stored there.
            } catch (IOException e) {
                throw new GraderException("cannot tidy " + folder + ": " + e, e);
            }
        }
    }
}
