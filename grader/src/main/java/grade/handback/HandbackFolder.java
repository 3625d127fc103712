package grade.handback;

import grade.result.ResultJson;
import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder that holds a folder for each student, and nothing that is only for teachers. */
@Internal
public record HandbackFolder(Path path) {
    private static final String MANIFEST = ".handback.json";
    private static final String MOODLE_ZIP = "moodle-feedback.zip";

    /** Which folders are ours to remove. */
    record Manifest(int format, List<String> ids) {}

    /** Throws {@link InputException} for a folder that could not be handed to students as it is. */
    public void requireSeparate() {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new InputException(path + " is not a folder");
        }
        if (Stream.concat(Stream.of(path), folders().stream())
                .anyMatch(folder ->
                        Files.exists(folder.resolve("result.json")) || Files.exists(folder.resolve("_store")))) {
            throw new InputException(
                    path + " holds results, and so the answers for the defence; give --out a folder of its own");
        }
    }

    /** Also removes what an earlier run wrote and would now mislead. */
    public void write(List<StudentReport> reports) {
        Path manifest = path.resolve(MANIFEST);
        List<String> before = Files.exists(manifest)
                ? ResultJson.read(manifest, Manifest.class).ids()
                : List.of();
        List<String> ids = reports.stream().map(report -> report.student().id()).toList();
        for (Path folder : folders()) {
            String id = folder.getFileName().toString();
            if (before != null && before.contains(id) && !ids.contains(id)) {
                remove(folder.resolve(StudentReport.FILE));
                remove(folder);
            }
        }
        remove(moodleZip());
        ResultJson.write(manifest, new Manifest(1, ids));
        reports.forEach(report ->
                AtomicFiles.write(path.resolve(report.student().id()).resolve(StudentReport.FILE), report.html()));
    }

    public Path moodleZip() {
        return path.resolve(MOODLE_ZIP);
    }

    private List<Path> folders() {
        if (!Files.isDirectory(path)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(Files::isDirectory).toList();
        } catch (IOException e) {
            throw new InputException("cannot read " + path + ": " + e, e);
        }
    }

    private static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (DirectoryNotEmptyException e) {
            // The teacher keeps something else in it.
        } catch (IOException e) {
            throw new GraderException("cannot remove the outdated " + file + ": " + e, e);
        }
    }
}
