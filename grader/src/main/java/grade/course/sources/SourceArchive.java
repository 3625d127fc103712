package grade.course.sources;

import grade.course.download.Downloads;
import grade.course.download.Source;
import grade.course.download.Upload;
import grade.intake.Intake;
import grade.result.ResultJson;
import grade.rubric.Rubric;
import grade.support.AtomicFiles;
import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps the source files of each upload once they have been asked for, so that they outlast the download. A text is
 * stored under its digest, so the starter's files are there only once. Safe to share between threads.
 */
@Internal
public final class SourceArchive {
    private static final int FORMAT = 1;

    private final Path folder;
    private final Rubric rubric;
    private final List<Upload> known;
    private final List<String> elsewhere;
    private final Function<Upload, String> gradedPath;
    private final Map<String, Map<String, Source>> sourcesByInput = new ConcurrentHashMap<>();
    private final Map<String, String> textByDigest = new ConcurrentHashMap<>();

    record Manifest(int format, List<StoredFile> files) {}

    record StoredFile(String path, String digest) {}

    /**
     * An upload is looked for in the input that it came from, and then in each of {@code elsewhere}.
     *
     * @param gradedPath the {@code --path} that an upload was graded with, or empty
     */
    public SourceArchive(
            Path folder,
            Rubric rubric,
            List<Upload> known,
            List<String> elsewhere,
            Function<Upload, String> gradedPath) {
        this.gradedPath = gradedPath;
        this.folder = folder;
        this.rubric = rubric;
        this.known = known;
        this.elsewhere = elsewhere;
    }

    /** Throws {@link InputException} with the reason why they cannot be had. */
    public List<SourceFile> read(Upload upload) {
        return stored(upload).orElseGet(() -> fetch(upload));
    }

    /** The same, for a folder that must not be written to. */
    public List<SourceFile> readWithoutKeeping(Upload upload) {
        return stored(upload).orElseGet(() -> open(locate(upload), gradedPath.apply(upload), rubric));
    }

    /** Empty unless all of them are here already. */
    public Optional<List<SourceFile>> stored(Upload upload) {
        try {
            Manifest manifest = ResultJson.read(manifest(upload), Manifest.class);
            return manifest.format() != FORMAT
                    ? Optional.empty()
                    : Optional.of(manifest.files().stream()
                            .map(file -> new SourceFile(
                                    file.path(), textByDigest.computeIfAbsent(file.digest(), this::load)))
                            .toList());
        } catch (InputException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private Source locate(Upload upload) {
        if (!known.contains(upload)) {
            // A batch has added it since its input was searched.
            sourcesByInput.remove(upload.input());
        }
        return Stream.concat(Stream.of(upload.input()), elsewhere.stream())
                .flatMap(input -> Stream.ofNullable(
                        sourcesByInput.computeIfAbsent(input, this::search).get(upload.key())))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        upload.name() + " has changed or moved since the batch; --submissions says where it is"));
    }

    private List<SourceFile> fetch(Upload upload) {
        List<SourceFile> files = new ArrayList<>();
        List<StoredFile> stored = new ArrayList<>();
        for (SourceFile file : open(locate(upload), gradedPath.apply(upload), rubric)) {
            String digest = digest(file.text());
            files.add(new SourceFile(
                    file.path(), textByDigest.computeIfAbsent(digest, unused -> save(digest, file.text()))));
            stored.add(new StoredFile(file.path(), digest));
        }
        ResultJson.write(manifest(upload), new Manifest(FORMAT, stored));
        return files;
    }

    /** The source files of any submission, without keeping them. */
    public static List<SourceFile> open(Source source, Rubric rubric) {
        return open(source, "", rubric);
    }

    private static List<SourceFile> open(Source source, String path, Rubric rubric) {
        try (Scratch scratch = Scratch.create()) {
            Path download = Files.createDirectory(scratch.path().resolve("download"));
            return SourceFile.in(new Intake(rubric.limits(), rubric.calls())
                    .open(source.fetch(download), path, scratch.path())
                    .tree());
        } catch (IOException e) {
            throw new GraderException("cannot use a temporary folder: " + e.getMessage(), e);
        }
    }

    private Map<String, Source> search(String input) {
        try {
            return Downloads.find(List.of(input), rubric, known, List.of(folder))
                    .sources();
        } catch (InputException gone) {
            if (elsewhere.contains(input)) {
                throw gone;
            }
            return Map.of();
        }
    }

    private String save(String digest, String text) {
        AtomicFiles.write(folder.resolve("text").resolve(digest), text);
        return text;
    }

    private String load(String digest) {
        try {
            String text = Files.readString(folder.resolve("text").resolve(digest));
            if (!digest(text).equals(digest)) {
                throw new InputException("the stored source " + digest + " is damaged");
            }
            return text;
        } catch (IOException e) {
            throw new InputException("cannot read the stored source " + digest, e);
        }
    }

    private static String digest(String text) {
        return new Digest().add(text).hex().substring(0, 32);
    }

    private Path manifest(Upload upload) {
        String path = gradedPath.apply(upload);
        return folder.resolve(upload.key() + (path.isEmpty() ? "" : "-" + digest(path)) + ".json");
    }
}
