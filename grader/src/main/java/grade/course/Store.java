package grade.course;

import grade.course.download.Upload;
import grade.result.ResultJson;
import grade.support.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files in {@code <out>/_store}, from which everything else in the output folder can be drawn again. */
record Store(Path out) {
    static final String FOLDER = "_store";
    /** Of every stored file. Whatever was once written stays readable. */
    static final int FORMAT = 1;

    /**
     * What was last published.
     *
     * @param ids the folders that are ours to remove
     * @param drawnBy the fingerprint of the grader that drew every page; null while some may be out of date
     */
    record Published(
            int format,
            List<String> ids,
            List<String> exports,
            @Nullable String drawnBy) {}

    private record Version(int format) {}

    Path folder() {
        return out.resolve(FOLDER);
    }

    Optional<ClassFile> readClass() {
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

    void write(ClassFile content) {
        ResultJson.write(folder().resolve("class.json"), content);
    }

    /** A file that a power cut has damaged counts as missing, so the next batch grades its upload again. */
    Measurement read(Upload upload) {
        Path file = measured(upload);
        Measurement stored = readIfWhole(file, Measurement.class).orElse(Measurement.NONE);
        requireKnown(file, stored.format());
        return stored;
    }

    void write(Upload upload, Measurement measurement) {
        ResultJson.write(measured(upload), measurement);
    }

    Published readPublished() {
        return readIfWhole(folder().resolve("published.json"), Published.class)
                .filter(published -> published.format() == FORMAT)
                .orElse(new Published(FORMAT, List.of(), List.of(), null));
    }

    void write(Published published) {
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
