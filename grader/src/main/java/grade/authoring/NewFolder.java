package grade.authoring;

import grade.support.InputException;
import grade.support.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** A folder that is written only once all of its files are ready, and never over anyone's files. */
final class NewFolder {
    private final Path root;

    private NewFolder(Path root) {
        this.root = root;
    }

    /** Fills a folder. */
    interface Filler {
        void fill(NewFolder folder) throws IOException;
    }

    static void write(Path target, Filler filler) {
        try (Scratch scratch = Scratch.create()) {
            if (Files.exists(target) && !isEmptyFolder(target)) {
                throw new InputException(target + " is there already; name a new or empty folder");
            }
            filler.fill(new NewFolder(scratch.path()));
            new NewFolder(Files.createDirectories(target)).copy(scratch.path(), "");
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("cannot write " + target + ": " + e, e);
        }
    }

    private static boolean isEmptyFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.findAny().isEmpty();
        }
    }

    Path path() {
        return root;
    }

    /** Copies a file or a folder. The copy can be edited even if the installation is read-only. */
    void copy(Path source, String name) throws IOException {
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = Files.write(
                        place(Path.of(name).resolve(source.relativize(file)).toString()), Files.readAllBytes(file));
                if (Files.isExecutable(file) && !copy.toFile().setExecutable(true, false)) {
                    throw new IOException("cannot make " + copy + " executable");
                }
            }
        }
    }

    void put(String name, String text) throws IOException {
        Files.writeString(place(name), text);
    }

    private Path place(String name) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }
}
