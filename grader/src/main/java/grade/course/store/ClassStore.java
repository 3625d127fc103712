package grade.course.store;

import grade.course.download.Upload;
import grade.result.ResultJson;
import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files in {@code <out>/_store}, from which everything else in the output folder can be drawn again. */
@Internal
public final class ClassStore {
    public static final String FOLDER = "_store";
    /** Of every stored file. Whatever was once written stays readable. */
    public static final int FORMAT = 1;

    /**
     * What was last published.
     *
     * @param ids the folders that are ours to remove
     * @param drawnBy the fingerprint of the grader that drew every page, and of its translations; null while some may be out of date
     */
    public record Published(
            int format,
            List<String> ids,
            List<String> exports,
            @Nullable String drawnBy) {}

    private record Version(int format) {}

    private record Parsed(List<Object> stamp, Measurement measurement) {}

    private final Path out;
    private final @Nullable Map<Path, Parsed> cache;

    public ClassStore(Path out) {
        this(out, null);
    }

    private ClassStore(Path out, @Nullable Map<Path, Parsed> cache) {
        this.out = out;
        this.cache = cache;
    }

    /** A store that holds each measurement in memory for as long as its file stays the same. */
    public static ClassStore caching(Path out) {
        return new ClassStore(out, new ConcurrentHashMap<>());
    }

    public Path out() {
        return out;
    }

    public Path folder() {
        return out.resolve(FOLDER);
    }

    public Optional<ClassFile> readClass() {
        Path file = folder().resolve("class.json");
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String advice = "; delete it and run the batch again, which reuses every result";
        requireKnown(file, readOrAdvise(file, Version.class, advice).format());
        ClassFile stored = readOrAdvise(file, ClassFile.class, advice);
        if (Stream.of(stored.policy(), stored.sheets(), stored.uploads(), stored.remarks())
                .anyMatch(Objects::isNull)) {
            throw new InputException(file + " is damaged" + advice);
        }
        return Optional.of(stored);
    }

    public void write(ClassFile content) {
        ResultJson.write(folder().resolve("class.json"), content);
    }

    /** A file that a power cut has damaged counts as missing, so the next batch grades its upload again. */
    public Measurement read(Upload upload) {
        Path file = measured(upload);
        if (cache == null) {
            return parse(file);
        }
        List<Object> stamp = stamp(file);
        Parsed parsed = cache.get(file);
        if (parsed == null || !parsed.stamp().equals(stamp)) {
            parsed = new Parsed(stamp, parse(file));
            cache.put(file, parsed);
        }
        return parsed.measurement();
    }

    /** Changes whenever the file does. */
    public static List<Object> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return List.of(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
        } catch (IOException missing) {
            return List.of();
        }
    }

    private static Measurement parse(Path file) {
        Measurement stored = readIfWhole(file, Measurement.class).orElse(Measurement.NONE);
        requireKnown(file, stored.format());
        return stored;
    }

    public void write(Upload upload, Measurement measurement) {
        ResultJson.write(measured(upload), measurement);
    }

    public Published readPublished() {
        return readIfWhole(folder().resolve("published.json"), Published.class)
                .filter(published -> published.format() == FORMAT)
                .orElse(new Published(FORMAT, List.of(), List.of(), null));
    }

    public ClassLanguage readLanguage() {
        return readIfWhole(folder().resolve("language.json"), ClassLanguage.class)
                .orElse(ClassLanguage.ENGLISH);
    }

    public void write(ClassLanguage language) {
        if (!language.equals(readLanguage())) {
            ResultJson.write(folder().resolve("language.json"), language);
        }
    }

    public void write(Published published) {
        ResultJson.write(folder().resolve("published.json"), published);
    }

    private Path measured(Upload upload) {
        return folder().resolve("measured").resolve(upload.key() + ".json");
    }

    private static void requireKnown(Path file, int format) {
        if (format > FORMAT) {
            throw new InputException(file + " is in format " + format + ", from a later version of grade");
        }
    }

    private static <T extends Record> T readOrAdvise(Path file, Class<T> type, String advice) {
        try {
            return ResultJson.read(file, type);
        } catch (InputException e) {
            throw Files.isReadable(file) ? new InputException(e.getMessage() + advice, e) : e;
        }
    }

    private static <T extends Record> Optional<T> readIfWhole(Path file, Class<T> type) {
        try {
            return Files.exists(file) ? Optional.of(ResultJson.read(file, type)) : Optional.empty();
        } catch (InputException e) {
            if (!Files.isReadable(file)) {
                throw e;
            }
            return Optional.empty();
        }
    }
}
