package grade.rubric;

import grade.support.Digest;
import grade.support.InputException;
import grade.support.Installation;
import grade.support.Internal;
import grade.support.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A rubric that has been read and found sound.
 *
 * @param digest changes with the rubric's content, but not with its comments or layout
 * @param probeFolders where probe programs are looked for: beside the rubric, then in the installation
 */
public record RubricFile(Rubric rubric, String digest, List<Path> probeFolders, YamlFile source) {
    /** Throws {@link grade.support.InputException} with the line of the first mistake. */
    public static RubricFile load(Path file, Installation installation) {
        return load(HomeworkFolder.chosen(null, file, installation));
    }

    @Internal
    public static RubricFile load(HomeworkFolder homework) {
        YamlFile source = YamlFile.read(homework.rubric());
        Rubric rubric = source.bind(Rubric.class, Defaults.ALL);
        List<Path> folders = homework.probeFolders().stream()
                .map(Path::normalize)
                .distinct()
                .filter(Files::isDirectory)
                .toList();
        RubricFile loaded = new RubricFile(rubric, digest(rubric, folders), folders, source);
        new RubricCheck(loaded).run();
        return loaded;
    }

    /** An error to throw, placed at one key of a probe. */
    public InputException mistake(Probe probe, String key, String message) {
        Rubric.Item item = rubric.items().stream()
                .filter(it -> it.probes().contains(probe))
                .findFirst()
                .orElseThrow();
        return source.mistake(
                "/items/" + rubric.items().indexOf(item) + "/probes/"
                        + item.probes().indexOf(probe) + "/" + key,
                message);
    }

    public Optional<Path> program(String name) {
        return probeFolders.stream()
                .map(folder -> folder.resolve(name + ".c"))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static String digest(Rubric rubric, List<Path> folders) {
        Digest digest = new Digest().add(rubric.toString());
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.[chS]"))
                        .sorted()
                        .toList()) {
                    digest.add(folder.relativize(file).toString()).add(Files.readAllBytes(file));
                }
            } catch (IOException e) {
                throw new InputException("cannot read the probes in " + folder + ": " + e.getMessage(), e);
            }
        }
        return digest.hex();
    }
}
