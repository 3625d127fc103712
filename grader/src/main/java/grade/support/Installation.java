package grade.support;

import java.nio.file.Path;

/**
 * Where the grader's own files are.
 *
 * @param home holds the default rubric, the probes and the reference; it may be read-only
 * @param cache holds what was built from those, and may be deleted at any time
 */
public record Installation(Path home, Path cache) {
    /** The installation that the launcher named in the properties {@code grade.home} and {@code grade.cache}. */
    public static Installation current() {
        Path userCache = Path.of(System.getProperty("user.home"), ".cache", "grade");
        return new Installation(
                Path.of(System.getProperty("grade.home", ".")).toAbsolutePath(),
                Path.of(System.getProperty("grade.cache", userCache.toString())).toAbsolutePath());
    }

    public Path rubric() {
        return home.resolve("rubric.yaml");
    }

    public Path probes() {
        return home.resolve("probes");
    }

    public Path reference() {
        return home.resolve("reference-kernel");
    }

    /** What every probe is linked with, whatever its homework. */
    @Internal
    public Path probeRuntime() {
        return probes().resolve("runtime");
    }

    /** The bundled homeworks besides the default one. */
    @Internal
    public Path homeworks() {
        return home.resolve("homeworks");
    }
}
