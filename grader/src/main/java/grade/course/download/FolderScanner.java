package grade.course.download;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import grade.support.GraderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds the zips and the unpacked trees in a folder, at any depth. */
final class FolderScanner {
    private final UploadCollector findings;
    private final DownloadZips zips;
    private final List<Path> ours;

    FolderScanner(UploadCollector findings, DownloadZips zips, List<Path> ours) {
        this.findings = findings;
        this.zips = zips;
        this.ours = ours.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    }

    void addAll(String input, Path folder) throws IOException {
        List<Path> content = content(folder);
        if (holdsSources(content) && content.stream().noneMatch(path -> UploadCollector.isArchive(name(path)))) {
            addTree(input, folder);
        } else {
            for (Path path : content) {
                add(input, folder, path, 0);
            }
        }
    }

    void addFile(String input, Path file) throws IOException {
        String stamp = ContentDigests.stamp(file);
        boolean tooLarge = Files.size(file) > findings.largestUpload();
        String content = findings.content(stamp, () -> ContentDigests.ofFile(file, findings.largestUpload()));
        long modified = Files.getLastModifiedTime(file).to(TimeUnit.SECONDS);
        findings.add(
                new Upload(uploadName(file), content, input, null, modified, tooLarge ? null : stamp),
                scratch -> nameable(file, scratch));
    }

    /** Links are followed only at the top, where the teacher made them: further down they may be a student's. */
    private void add(String input, Path top, Path path, int depth) throws IOException {
        String place = top.relativize(path).toString();
        if (depth > 0 && Files.isSymbolicLink(path)) {
            findings.stray(input, place, "a link, which is not followed");
        } else if (Files.isDirectory(path)) {
            addFolder(input, top, path, depth);
        } else if (!Files.isRegularFile(path)) {
            findings.stray(input, place, "not a regular file");
        } else if (DownloadZips.isNamedAsDownload(name(path)) || (depth == 0 && isPlatformDownload(path))) {
            zips.addAll(input, path);
        } else if (findings.isHandedIn(uploadName(path))) {
            addFile(input, path);
        } else {
            findings.stray(input, place, "not an archive, and its name holds no index");
        }
    }

    /** A student's zip is not opened to find out. */
    private boolean isPlatformDownload(Path file) {
        return name(file).endsWith(".zip") && !findings.hasAuthor(name(file)) && zips.isFromPlatform(file);
    }

    private void addFolder(String input, Path top, Path folder, int depth) throws IOException {
        String place = top.relativize(folder).toString();
        if (!Files.isReadable(folder) || depth >= findings.limits().nesting()) {
            findings.stray(input, place, "a folder that cannot be read, or lies too deep");
            return;
        }
        List<Path> content = content(folder);
        if (isSubmission(folder, content, depth)) {
            addTree(input, folder);
        } else if (content.isEmpty()) {
            findings.stray(input, place, "an empty folder");
        } else {
            for (Path path : content) {
                add(input, top, path, depth + 1);
            }
        }
    }

    /** A tree, or a wrapper round one whose own name says no more of its author. */
    private boolean isSubmission(Path folder, List<Path> content, int depth) throws IOException {
        if (UploadCollector.isMoodleFolder(name(folder))) {
            return !content.isEmpty()
                    && content.stream().map(FolderScanner::name).noneMatch(UploadCollector::isArchive);
        }
        if (holdsSources(content)) {
            return true;
        }
        if (content.stream()
                .map(FolderScanner::name)
                .anyMatch(name -> UploadCollector.isArchive(name)
                        || findings.hasIndex(name)
                        || UploadCollector.isMoodleFolder(name))) {
            return false;
        }
        if (findings.hasIndex(name(folder))) {
            return true;
        }
        return content.size() == 1
                && depth < findings.limits().nesting()
                && Files.isDirectory(content.get(0), NOFOLLOW_LINKS)
                && Files.isReadable(content.get(0))
                && isSubmission(content.get(0), content(content.get(0)), depth + 1);
    }

    private static boolean holdsSources(List<Path> content) {
        return content.stream()
                .map(FolderScanner::name)
                .anyMatch(name -> name.matches("(?is)(gnu)?makefile|kernel|.*\\.c"));
    }

    private void addTree(String input, Path tree) {
        findings.add(
                new Upload(name(tree), ContentDigests.ofTree(tree, findings.limits()), input, null, null, null),
                scratch -> nameable(tree, scratch));
    }

    private List<Path> content(Path folder) throws IOException {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(path -> !ours.contains(path) && !UploadCollector.isLitter(name(path)))
                    .sorted()
                    .toList();
        }
    }

    /** The file's own name, behind Moodle's folder if it lies in one: only that says whose it is. */
    private static String uploadName(Path file) {
        Path folder = file.getParent();
        return folder != null && UploadCollector.isMoodleFolder(name(folder))
                ? name(folder) + "/" + name(file)
                : name(file);
    }

    private static String name(Path path) {
        return Objects.requireNonNullElse(path.getFileName(), path).toString();
    }

    /** A name in another encoding than the locale's does not survive as a string, so a link stands in for it. */
    private static String nameable(Path path, Path scratch) {
        try {
            return survivesAsString(path)
                    ? path.toString()
                    : Files.createSymbolicLink(scratch.resolve("submission"), path)
                            .toString();
        } catch (IOException e) {
            throw new GraderException("cannot write in " + scratch + ": " + e.getMessage(), e);
        }
    }

    private static boolean survivesAsString(Path path) {
        try {
            return Path.of(path.toString()).equals(path);
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
