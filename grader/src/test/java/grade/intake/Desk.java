package grade.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import grade.result.Note;
import grade.rubric.Limits;
import grade.rubric.Rubric.NewCall;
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
public final class Desk implements AfterEachCallback, AutoCloseable {
    public static final Limits SMALL = limits(2, 8, 300, 8);

    private final Scratch scratch = Scratch.create();

    public static Limits limits(int archiveMegabytes, int unpackedMegabytes, int entries, int nesting) {
        return new Limits(archiveMegabytes, unpackedMegabytes, entries, nesting, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    }

    public static List<String> ids(List<Note> notes) {
        return notes.stream().map(Note::id).toList();
    }

    public static List<String> files(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            return files.filter(file -> !Files.isDirectory(file))
                    .map(file -> tree.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    public Path path(String name) {
        return scratch.path().resolve(name);
    }

    public Submission open(String source) {
        return open(source, "");
    }

    public Submission open(String source, String subFolder) {
        List<NewCall> calls = List.of(
                new NewCall("lend_page", List.of(), List.of("loan"), ""),
                new NewCall("take_page", List.of(), List.of(), ""));
        return new Intake(SMALL, calls).open(source, subFolder, path("scratch"));
    }

    public Submission open(Zips zip) {
        return open(zip.bytes());
    }

    public Submission open(byte[] zip) {
        try {
            return open(Files.write(path("work.zip"), zip).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String refusal(Zips zip) {
        return refusal(zip.bytes());
    }

    public String refusal(byte[] zip) {
        return refusal(() -> open(zip));
    }

    public String refusal(String source) {
        return refusal(() -> open(source));
    }

    public String refusal(Runnable opening) {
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
