package grade.benchmark;

import grade.support.GraderException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Makes distinct submissions out of one tree. */
public final class Copies {
    private static final int PLAIN_FILE = 0100644;
    private static final int PROGRAM_FILE = 0100755;

    private Copies() {}

    /** Zips the tree with the mark as a comment in each C file and header, so that no cache has seen any of them. */
    public static void zip(Path tree, String mark, Path zip) {
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(zip);
                Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                ZipArchiveEntry entry =
                        new ZipArchiveEntry(tree.relativize(file).toString());
                entry.setUnixMode(Files.isExecutable(file) ? PROGRAM_FILE : PLAIN_FILE);
                out.putArchiveEntry(entry);
                Files.copy(file, out);
                if (entry.getName().endsWith(".c") || entry.getName().endsWith(".h")) {
                    out.write(("\n/* " + mark + " */\n").getBytes(StandardCharsets.UTF_8));
                }
                out.closeArchiveEntry();
            }
        } catch (IOException e) {
            throw new GraderException("cannot write " + zip + ": " + e.getMessage(), e);
        }
    }
}
