package grade.intake.archive;

import grade.intake.entry.Entry;
import grade.intake.entry.RefusedException;
import grade.intake.entry.SizeLimiter;
import grade.rubric.Limits;
import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Lists an archive with the reader that its first bytes call for. */
@Internal
public final class Archives {
    private Archives() {}

    /**
     * The entries can be read only while {@code use} runs.
     *
     * @param work a folder for the content of an archive that can be read only from its start
     */
    public static <T> T read(Path file, Path work, Limits limits, Function<List<Entry>, T> use) {
        FileSignature kind = signature(file, limits);
        return switch (kind) {
            // A zip is found by its end, so anything may come before it.
            case ZIP, UNKNOWN -> ZipEntries.read(file, kind, limits, use);
            case SEVEN_ZIP -> EntryBuffer.read(kind, work, limits, buffer -> SevenZipEntries.copy(file, buffer), use);
            case TAR, GZIP, BZIP2, XZ ->
                EntryBuffer.read(kind, work, limits, buffer -> TarEntries.copy(file, kind, buffer), use);
            case RAR, ZSTANDARD, PDF, HTML -> throw new RefusedException("is " + kind.description + ", not a zip");
        };
    }

    /** As {@link #read}, for a file that must be a zip. */
    public static <T> T readZip(Path file, Limits limits, Function<List<Entry>, T> use) {
        return ZipEntries.read(file, signature(file, limits), limits, use);
    }

    private static FileSignature signature(Path file, Limits limits) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > SizeLimiter.archiveBytes(limits)) {
                throw SizeLimiter.archiveTooLarge(limits);
            }
            byte[] head = in.readNBytes(FileSignature.HEAD_BYTES);
            if (head.length == 0) {
                throw new RefusedException("is empty");
            }
            return FileSignature.of(head);
        } catch (IOException e) {
            throw new RefusedException("cannot be read", e);
        }
    }
}
