package grade.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text files that teachers give us. */
public final class TextFiles {
    private TextFiles() {}

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e, e);
        }
    }
}
