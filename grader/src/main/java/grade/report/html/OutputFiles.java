package grade.report.html;

import grade.support.AtomicFiles;
import grade.support.GraderException;
import grade.support.Internal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Keeps drawn files up to date. One that would not change is left alone, so a synced folder stays quiet. */
@Internal
public final class OutputFiles {
    private OutputFiles() {}

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] content) {
        if (!holds(file, content)) {
            AtomicFiles.write(file, content);
        }
    }

    /** Removes what an earlier run drew and would now mislead. */
    public static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new GraderException("cannot remove the outdated " + file + ": " + e.getMessage(), e);
        }
    }

    private static boolean holds(Path file, byte[] content) {
        try {
            return Files.isRegularFile(file)
                    && Files.size(file) == content.length
                    && Arrays.equals(Files.readAllBytes(file), content);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
