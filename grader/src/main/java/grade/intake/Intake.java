package grade.intake;

import grade.rubric.Limits;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.TerminalText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Copies the sources out of a zip, a folder or a git URL, never changing the original. Safe to share between threads. */
public final class Intake {
    private final Limits limits;

    public Intake(Limits limits) {
        this.limits = limits;
    }

    /** Whether it has the form of a git URL, and is not the name of a file. */
    public static boolean isGitUrl(String source) {
        return GitUrl.parse(source).isPresent() && FileNames.locate(source).isEmpty();
    }

    /** The name of the zip or folder without its path, or the git URL without its password. */
    public static String nameOf(String source) {
        if (isGitUrl(source)) {
            return GitUrl.parse(source).orElseThrow().shown();
        }
        return FileNames.locate(source)
                .map(path -> FileNames.nameOf(path.normalize()))
                .orElseGet(() -> EntryPaths.name(source.replaceFirst("/++$", "")));
    }

    /**
     * Throws {@link InputException} if the submission cannot be used, and {@link GraderException} if another try might
     * work: the disk is full, or the git host cannot be reached.
     *
     * @param scratchFolder gets a new folder with the copy; the caller removes it, also after a failure
     */
    public Submission open(String source, Path scratchFolder) {
        String name = nameOf(source);
        if (isGitUrl(source)) {
            GitUrl url = GitUrl.parse(source).orElseThrow();
            try {
                Path work = workFolder(scratchFolder);
                Unpacking unpacking = new Unpacking(Submission.Kind.GIT, name, limits, work);
                return GitEntries.read(url, work.resolve("clone"), limits, unpacking::unpack);
            } catch (Refusal refusal) {
                throw refused(url.label(), refusal);
            }
        }
        try {
            return openFile(
                    FileNames.locate(source).orElseThrow(() -> new Refusal("does not exist")), name, scratchFolder);
        } catch (Refusal refusal) {
            throw refused(name, refusal);
        }
    }

    private Submission openFile(Path file, String name, Path scratchFolder) {
        if (Files.isDirectory(file)) {
            var entries = FolderEntries.of(file, limits);
            return new Unpacking(Submission.Kind.FOLDER, name, limits, workFolder(scratchFolder)).unpack(entries);
        }
        if (!Files.isRegularFile(file)) {
            throw new Refusal("is neither a zip nor a folder");
        }
        return ZipEntries.read(
                file, limits, new Unpacking(Submission.Kind.ZIP, name, limits, workFolder(scratchFolder))::unpack);
    }

    private static Path workFolder(Path scratchFolder) {
        try {
            return Files.createTempDirectory(
                    Files.createDirectories(scratchFolder.toAbsolutePath()),
                    "intake",
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
        } catch (IOException e) {
            throw DiskFailure.of(e);
        }
    }

    private static InputException refused(String name, Refusal refusal) {
        return new InputException(
                (name.isEmpty() ? "the submission" : TerminalText.line(name)) + " " + refusal.getMessage(), refusal);
    }
}
