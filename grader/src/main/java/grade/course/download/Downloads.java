package grade.course.download;

import grade.intake.Intake;
import grade.rubric.Rubric;
import grade.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the arguments of a batch hold. Every file is an upload or has a remark, the litter of file managers aside.
 *
 * @param inputs the arguments, as uploads and remarks name them
 * @param sources by the key of the upload
 */
public record Downloads(Set<String> inputs, List<Upload> uploads, Map<String, Source> sources, List<Remark> remarks) {
    /**
     * Throws {@link InputException} for an argument that cannot be read.
     *
     * @param known the uploads of an earlier run
     * @param ours the teacher's own files and the output folder, which may lie among the submissions
     */
    public static Downloads find(List<String> arguments, Rubric rubric, Collection<Upload> known, List<Path> ours) {
        UploadCollector findings = new UploadCollector(rubric, known);
        DownloadZips zips = new DownloadZips(findings);
        FolderScanner folders = new FolderScanner(findings, zips, ours);
        RepositoryUploads repositories = new RepositoryUploads(findings);
        for (String argument : arguments) {
            try {
                if (Intake.isGitUrl(argument)) {
                    repositories.add(findings.input(Intake.nameOf(argument)), argument, null);
                } else {
                    add(Path.of(argument), findings, folders, zips, repositories);
                }
            } catch (IOException | UncheckedIOException e) {
                throw new InputException("cannot read " + argument + ": " + e, e);
            }
        }
        repositories.resolve();
        zips.remarkOnMissingParts();
        return findings.downloads();
    }

    private static void add(
            Path given,
            UploadCollector findings,
            FolderScanner folders,
            DownloadZips zips,
            RepositoryUploads repositories)
            throws IOException {
        if (!Files.exists(given)) {
            throw new InputException("cannot read " + given + ": there is no such file or folder");
        }
        Path path = given.toAbsolutePath().normalize();
        String input = findings.input(path.toString());
        if (Files.isDirectory(path)) {
            folders.addAll(input, path);
        } else if (RepositoryUploads.isList(path)) {
            repositories.addList(input, given);
        } else if (zips.holdsUploads(path)) {
            zips.addAll(input, path);
        } else {
            folders.addFile(input, path);
        }
    }
}
