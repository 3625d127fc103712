package grade.intake;

import grade.intake.archive.Archives;
import grade.intake.entry.DiskFailure;
import grade.intake.entry.Entry;
import grade.intake.entry.EntryPaths;
import grade.intake.entry.FileNames;
import grade.intake.entry.FolderEntries;
import grade.intake.entry.RefusedException;
import grade.intake.git.GitEntries;
import grade.intake.git.GitUrl;
import grade.intake.tree.ExtractedTree;
import grade.intake.tree.TreeExtractor;
import grade.rubric.Limits;
import grade.rubric.Rubric;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.TerminalText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Function;

/** Copies the sources out of an archive, a folder or a git URL, never changing the original. Safe to share between threads. */
public final class Intake {
    private final Limits limits;
    private final List<Rubric.NewCall> calls;

    public Intake(Limits limits) {
        this(limits, List.of());
    }

    /** Among several trees, this one prefers the tree that has the homework's calls. */
    public Intake(Limits limits, List<Rubric.NewCall> calls) {
        this.limits = limits;
        this.calls = calls;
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
        return open(source, "", scratchFolder);
    }

    /** As {@link #open(String, Path)}, from the sub-folder {@code path}. A folder that a URL names takes its place. */
    public Submission open(String source, String path, Path scratchFolder) {
        String name = nameOf(source);
        if (isGitUrl(source)) {
            Path work = workFolder(scratchFolder);
            return fetch(
                    source,
                    work,
                    commit -> submission(
                            Submission.Kind.GIT,
                            name,
                            extract(commit.entries(), commit.folder().isEmpty() ? path : commit.folder(), work)));
        }
        try {
            Path file = FileNames.locate(source).orElseThrow(() -> new RefusedException("does not exist"));
            if (Files.isDirectory(file)) {
                List<Entry> entries = FolderEntries.of(file, limits);
                return submission(Submission.Kind.FOLDER, name, extract(entries, path, workFolder(scratchFolder)));
            }
            if (!Files.isRegularFile(file)) {
                throw new RefusedException("is neither a zip nor a folder");
            }
            Path work = workFolder(scratchFolder);
            return submission(
                    Submission.Kind.ZIP,
                    name,
                    Archives.read(file, work, limits, entries -> extract(entries, path, work)));
        } catch (RefusedException refusal) {
            throw refused(name, refusal);
        }
    }

    /** A text that changes whenever the files at a git URL do. Throws as {@link #open(String, Path)} does. */
    @Internal
    public String versionAt(String url, Path scratchFolder) {
        return fetch(url, workFolder(scratchFolder), GitEntries.Commit::id);
    }

    private <T> T fetch(String source, Path work, Function<GitEntries.Commit, T> use) {
        GitUrl url = GitUrl.parse(source).orElseThrow();
        try {
            return GitEntries.read(url, work.resolve("clone"), limits, use);
        } catch (RefusedException refusal) {
            throw refused(url.label(), refusal);
        }
    }

    private ExtractedTree extract(List<Entry> entries, String path, Path work) {
        return new TreeExtractor(limits, calls, work).extract(entries, path);
    }

    private static Submission submission(Submission.Kind kind, String name, ExtractedTree tree) {
        return new Submission(
                kind,
                name,
                tree.copy(),
                tree.digest(),
                tree.notes().repairs(),
                // Only an archive is handed in: a folder may well be one that its owner builds in.
                kind == Submission.Kind.ZIP ? tree.notes().advice() : List.of(),
                tree.notes().review(),
                EntryPaths.name(tree.root()));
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

    private static InputException refused(String name, RefusedException refusal) {
        return new InputException(
                (name.isEmpty() ? "the submission" : TerminalText.line(name)) + " " + refusal.getMessage(), refusal);
    }
}
