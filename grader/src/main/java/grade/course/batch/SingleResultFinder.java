package grade.course.batch;

import grade.course.store.ClassFile;
import grade.course.store.ClassStore;
import grade.result.Result;
import grade.result.ResultJson;
import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the results that {@code grade <zip>} left in a folder. Only a result derived for a class has a standing. */
@Internal
public final class SingleResultFinder {
    public static final String RESULT = "result.json";

    private SingleResultFinder() {}

    /**
     * The files that hold a whole, measured result; any other that is not the class's own is logged. Beside a batch there
     * are none: what a teacher tried there alone was not handed in.
     */
    public static List<Path> in(ClassStore store, Consumer<String> log) {
        boolean batch = store.readClass().map(ClassFile::fingerprint).isPresent();
        Set<String> published = Set.copyOf(store.readPublished().ids());
        List<Path> singles = new ArrayList<>();
        for (Path folder : folders(store.out())) {
            Path file = folder.resolve(RESULT);
            boolean ours = published.contains(folder.getFileName().toString());
            if (!batch) {
                take(file, singles, ours ? unused -> {} : log);
                take(folder.resolve("single").resolve(RESULT), singles, log);
            } else if (!ours && Files.exists(file)) {
                log.accept("Left out: " + file + " is not from a batch in this folder.");
            }
        }
        return singles;
    }

    private static void take(Path file, List<Path> singles, Consumer<String> log) {
        try {
            if (Files.isRegularFile(file)) {
                singles.add(requireWhole(file));
            }
        } catch (InputException e) {
            log.accept("Left out: " + e.getMessage());
        }
    }

    private static Path requireWhole(Path file) {
        Result result = ResultJson.read(file);
        if (result.standing() != null) {
            throw new InputException(file + " was copied without the " + ClassStore.FOLDER + " of its class");
        }
        if (!result.origin().only().isEmpty()) {
            throw new InputException(file + " was made with --only, and is not a whole grade");
        }
        return file;
    }

    public static List<Path> folders(Path out) {
        try (Stream<Path> folders = Files.list(out)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        } catch (IOException e) {
            throw new InputException("cannot read " + out + ": " + e, e);
        }
    }
}
