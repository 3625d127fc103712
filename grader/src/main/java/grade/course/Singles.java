package grade.course;

import grade.result.Result;
import grade.result.ResultJson;
import grade.result.Standing;
import grade.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the results that {@code grade <zip>} left in a folder. Only a result derived for a class has a standing. */
final class Singles {
    private record Head(@Nullable Standing standing) {}

    private Singles() {}

    /** The files that hold a whole, measured result. Any other that the folder's class does not account for is logged. */
    static List<Path> in(Store store, Consumer<String> log) {
        Set<String> published = Set.copyOf(store.readPublished().ids());
        List<Path> singles = new ArrayList<>();
        for (Path file : resultFiles(store.out())) {
            boolean ours =
                    published.contains(file.getName(file.getNameCount() - 2).toString());
            try {
                if (ResultJson.read(file, Head.class).standing() == null) {
                    singles.add(requireWhole(file));
                } else if (!ours) {
                    log.accept("Left out: " + file + " was copied without the " + Store.FOLDER + " of its class.");
                }
            } catch (InputException e) {
                if (!ours) {
                    log.accept("Left out: " + e.getMessage());
                }
            }
        }
        return singles;
    }

    private static Path requireWhole(Path file) {
        Result result = ResultJson.read(file);
        if (!result.origin().only().isEmpty()) {
            throw new InputException(file + " was made with --only, and is not a whole grade");
        }
        return file;
    }

    static List<Path> resultFiles(Path out) {
        try (Stream<Path> folders = Files.list(out)) {
            return folders.map(folder -> folder.resolve("result.json"))
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InputException("cannot read " + out + ": " + e, e);
        }
    }
}
