package grade.course.decision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import grade.support.Digest;
import grade.support.GraderException;
import grade.support.InputException;
import grade.support.Internal;
import grade.support.TextFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** What a text file held at one moment. It can be replaced only while the file still holds it. */
@Internal
public final class FileVersion {
    private final Path file;
    private final byte[] bytes;
    private final String text;

    private FileVersion(Path file, byte[] bytes, String text) {
        this.file = file;
        this.bytes = bytes;
        this.text = text;
    }

    public static FileVersion read(Path file) {
        try {
            // The bytes come first: if the text is of a later version, replacing this one is refused.
            byte[] bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
            return new FileVersion(file, bytes, TextFiles.read(file));
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e, e);
        }
    }

    public String text() {
        return text;
    }

    public String digest() {
        return new Digest().add(bytes).hex();
    }

    /** A version with another text, in UTF-8, and with the line ends and byte-order mark that this one's editor wants. */
    public FileVersion withText(String other) {
        String raw = new String(bytes, ISO_8859_1);
        boolean marked = raw.startsWith("\u00EF\u00BB\u00BF") || raw.contains("\0");
        String saved = (marked ? "\uFEFF" : "") + (raw.contains("\r") ? other.replace("\n", "\r\n") : other);
        return new FileVersion(file, saved.getBytes(UTF_8), other);
    }

    /** When this returns, the next version is on the disk. A crash before then leaves one of the two whole. */
    public void replaceWith(FileVersion next) {
        try {
            Path real = file.toRealPath();
            if (!Files.isWritable(real)) {
                throw new InputException(file + " is read-only");
            }
            Path draft = real.resolveSibling("." + real.getFileName() + ".part");
            try {
                Files.copy(real, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
                Files.write(draft, next.bytes, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
                if (!Arrays.equals(Files.readAllBytes(real), bytes)) {
                    throw new InputException(file + " has been changed elsewhere, so nothing was written");
                }
                Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            syncFolderOf(real);
        } catch (IOException e) {
            throw new GraderException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static void syncFolderOf(Path file) {
        try (FileChannel folder = FileChannel.open(file.resolveSibling("."))) {
            folder.force(true);
        } catch (IOException e) {
            // Some file systems cannot; the new version is in place all the same.
        }
    }
}
