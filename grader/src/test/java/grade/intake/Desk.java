package grade.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import grade.result.Note;
import grade.rubric.Limits;
import grade.support.InputException;
import grade.support.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An intake with small limits, and a folder to hand things to it from. */
final class Desk implements AfterEachCallback, AutoCloseable {
    static final Limits SMALL = limits(2, 8, 300, 8);

    private final Scratch scratch = Scratch.create();

    static Limits limits(int archiveMegabytes, int unpackedMegabytes, int entries, int nesting) {
        return new Limits(archiveMegabytes, unpackedMegabytes, entries, nesting, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    }

    static List<String> ids(List<Note> notes) {
        return notes.stream().map(Note::id).toList();
    }

    static List<String> files(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            return files.filter(file -> !Files.isDirectory(file))
                    .map(file -> tree.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    Path path(String name) {
        return scratch.path().resolve(name);
    }

    Submission open(String source) {
        return new Intake(SMALL).open(source, path("scratch"));
    }

    Submission open(Zips zip) {
        return open(zip.bytes());
    }

    Submission open(byte[] zip) {
        try {
            return open(Files.write(path("work.zip"), zip).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String refusal(Zips zip) {
        return refusal(zip.bytes());
    }

    String refusal(byte[] zip) {
        return refusal(() -> open(zip));
    }

    String refusal(String source) {
        return refusal(() -> open(source));
    }

    private String refusal(Runnable opening) {
        InputException refusal = catchThrowableOfType(InputException.class, opening::run);
        assertThat(refusal)
                .as("the refusal")
                .isNotNull()
                .hasMessageNotContaining(scratch.path().toString());
        return refusal.getMessage();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    @Override
    public void close() {
        scratch.close();
    }
}
