package grade.course.store;

import grade.support.Internal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one of the teacher's files, as a folder remembers them.
 *
 * @param file where the folder's own rows were last read; null if nowhere
 * @param merged the further rows that other folders had
 */
@Internal
public record RememberedSheet<T>(@Nullable String file, List<T> own, List<T> merged) {
    public static <T> RememberedSheet<T> none() {
        return new RememberedSheet<>(null, List.of(), List.of());
    }

    public boolean given() {
        return file != null || !merged.isEmpty();
    }

    /** The folder's own rows first, since the first wins a conflict. */
    public List<T> rows() {
        return Stream.concat(own.stream(), merged.stream()).toList();
    }

    /** Read from the named file, or else from the remembered one while it exists. */
    public RememberedSheet<T> refreshed(@Nullable Path named, Function<Path, List<T>> reader, Consumer<String> log) {
        if (named != null) {
            return new RememberedSheet<>(named.toAbsolutePath().normalize().toString(), reader.apply(named), merged);
        }
        if (file == null) {
            return this;
        }
        if (!Files.isRegularFile(Path.of(file))) {
            log.accept(file + " is gone; using what it last held.");
            return this;
        }
        log.accept("Using " + file + ", as before.");
        return new RememberedSheet<>(file, reader.apply(Path.of(file)), merged);
    }

    /** With those of the other's rows that say something new. */
    RememberedSheet<T> with(RememberedSheet<T> other, Function<T, ?> meaning) {
        Set<Object> said = new HashSet<>();
        rows().forEach(row -> said.add(meaning.apply(row)));
        List<T> all = new ArrayList<>(merged);
        other.rows().stream().filter(row -> said.add(meaning.apply(row))).forEach(all::add);
        return new RememberedSheet<>(file, own, all);
    }
}
