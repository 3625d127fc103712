package grade.rubric;

import grade.support.Installation;
import grade.support.Internal;
import grade.support.YamlFile;
import java.nio.file.Files;
import java.util.Optional;

/**
 * What a students' kit knows of the homework that it was made from.
 *
 * @param rubric the digest of the teacher's rubric, from which the probes' inputs are drawn
 * @param hiddenPoints what the probes that were left out are worth
 */
@Internal
public record KitManifest(String homework, String rubric, double hiddenPoints) {
    public static final String FILE = "kit.yaml";

    /** Empty unless the installation is a kit. */
    public static Optional<KitManifest> of(Installation installation) {
        return Optional.of(installation.home().resolve(FILE))
                .filter(Files::isRegularFile)
                .map(file -> YamlFile.read(file).bind(KitManifest.class));
    }
}
