package grade.intake;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * A kind of file that gets renamed to {@code .zip}, known by its first bytes.
 *
 * @param magic one character a byte
 */
record ArchiveKind(String description, int offset, String magic) {
    static final int HEAD_BYTES = 512;

    private static final List<ArchiveKind> OTHER_THAN_ZIP = List.of(
            new ArchiveKind("a RAR archive", 0, "Rar!"),
            new ArchiveKind("a 7z archive", 0, "7z\274\257"),
            new ArchiveKind("a gzip archive", 0, "\037\213"),
            new ArchiveKind("a bzip2 archive", 0, "BZh"),
            new ArchiveKind("an xz archive", 0, "\3757zXZ"),
            new ArchiveKind("a Zstandard archive", 0, "(\265/\375"),
            new ArchiveKind("a tar archive", 257, "ustar"),
            new ArchiveKind("a PDF document", 0, "%PDF"),
            new ArchiveKind("a web page", 0, "<!DOCTYPE html"),
            new ArchiveKind("a web page", 0, "<!doctype html"));

    static boolean startsAsZip(byte[] head) {
        return new ArchiveKind("a zip", 0, "PK").matches(head);
    }

    static Optional<String> otherThanZip(byte[] head) {
        return OTHER_THAN_ZIP.stream()
                .filter(kind -> !startsAsZip(head) && kind.matches(head))
                .map(ArchiveKind::description)
                .findFirst();
    }

    private boolean matches(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(magic, offset);
    }
}
