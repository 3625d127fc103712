package grade.rubric;

import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where one homework's files are. Only the rubric must exist.
 *
 * @param probeFolders where its probe programs and their headers are looked for, in order
 * @param reference the tree of the model answer, or the one that {@code patch} turns into it; null if there is none
 */
@Internal
public record HomeworkFolder(
        String name,
        Path folder,
        Path rubric,
        List<Path> probeFolders,
        @Nullable Path reference,
        @Nullable Path patch) {
    /** The homework at the top of the installation. */
    public static final String DEFAULT = "default";

    public static final String RUBRIC = "rubric.yaml";
    public static final String PROBES = "probes";
    public static final String PATCH = "reference.patch";
    private static final String TREE = "reference";

    /**
     * What {@code --homework} and {@code --rubric} choose. A bundled homework's name wins over a folder's, so that what
     * lies in the working folder cannot take its place.
     */
    public static HomeworkFolder chosen(@Nullable Path homework, @Nullable Path rubric, Installation installation) {
        HomeworkFolder found = homework == null ? topLevel(installation) : find(homework, installation);
        if (rubric == null) {
            return found;
        }
        Path beside = rubric.toAbsolutePath().normalize().resolveSibling(".").normalize();
        boolean ofAnother = homework == null && Files.isRegularFile(beside.resolve(PATCH));
        return (ofAnother ? in(beside, installation) : found).withRubric(rubric);
    }

    /** The default first, then the others by name. */
    public static List<HomeworkFolder> bundled(Installation installation) {
        List<HomeworkFolder> all = new ArrayList<>(List.of(topLevel(installation)));
        if (Files.isDirectory(installation.homeworks())) {
            try (Stream<Path> folders = Files.list(installation.homeworks())) {
                folders.filter(folder -> Files.isRegularFile(folder.resolve(RUBRIC)))
                        .sorted()
                        .forEach(folder -> all.add(in(folder, installation)));
            } catch (IOException e) {
                throw new GraderException("cannot list " + installation.homeworks() + ": " + e.getMessage(), e);
            }
        }
        return all;
    }

    private static HomeworkFolder find(Path given, Installation installation) {
        List<HomeworkFolder> bundled = bundled(installation);
        for (HomeworkFolder homework : bundled) {
            if (homework.name.equals(given.toString())
                    || homework.folder.equals(given.toAbsolutePath().normalize())) {
                return homework;
            }
        }
        if (Files.isRegularFile(given.resolve(RUBRIC))) {
            return in(given, installation);
        }
        throw new InputException(
                Files.exists(given)
                        ? given + " is no homework: that is a folder with a " + RUBRIC
                        : "there is no homework or folder '" + given + "'; the bundled homeworks are "
                                + bundled.stream().map(HomeworkFolder::name).collect(Collectors.joining(", ")));
    }

    private static HomeworkFolder topLevel(Installation installation) {
        return new HomeworkFolder(
                KitManifest.of(installation).map(KitManifest::homework).orElse(DEFAULT),
                installation.home().normalize(),
                installation.rubric(),
                List.of(installation.probes()),
                Files.isDirectory(installation.reference()) ? installation.reference() : null,
                null);
    }

    private static HomeworkFolder in(Path given, Installation installation) {
        Path folder = given.toAbsolutePath().normalize();
        Path patch = Files.exists(folder.resolve(PATCH)) ? folder.resolve(PATCH) : null;
        Path tree = Files.exists(folder.resolve(TREE)) ? folder.resolve(TREE) : null;
        if (tree == null && patch != null && Files.isDirectory(installation.reference())) {
            tree = installation.reference();
        }
        return new HomeworkFolder(
                String.valueOf(folder.getFileName()),
                folder,
                given.resolve(RUBRIC),
                List.of(folder.resolve(PROBES), installation.probeRuntime()),
                tree,
                patch);
    }

    /** The probes beside the other rubric come before this homework's. */
    private HomeworkFolder withRubric(Path other) {
        List<Path> folders = Stream.concat(
                        Stream.of(other.toAbsolutePath().resolveSibling(PROBES)), probeFolders.stream())
                .toList();
        return new HomeworkFolder(name, folder, other, folders, reference, patch);
    }
}
