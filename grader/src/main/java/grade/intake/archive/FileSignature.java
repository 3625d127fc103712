package grade.intake.archive;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** What a file is, by its first bytes. Its name does not count, since people rename anything to {@code .zip}. */
enum FileSignature {
    // A tar starts with a file's name, which could be any of the marks below.
    TAR("a tar archive", 257, "ustar\0", "ustar  \0"),
    ZIP("a zip", 0, "PK"),
    SEVEN_ZIP("a 7z archive", 0, "7z\274\257"),
    GZIP("a gzip archive", 0, "\037\213"),
    BZIP2("a bzip2 archive", 0, "BZh"),
    XZ("an xz archive", 0, "\3757zXZ"),
    RAR("a RAR archive", 0, "Rar!"),
    ZSTANDARD("a Zstandard archive", 0, "(\265/\375"),
    PDF("a PDF document", 0, "%PDF"),
    HTML("a web page", 0, "<!DOCTYPE html", "<!doctype html"),
    UNKNOWN("an unknown file", 0, "");

    static final int HEAD_BYTES = 512;

    final String description;
    private final int offset;

    /** One character a byte. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> marks;

    FileSignature(String description, int offset, String... marks) {
        this.description = description;
        this.offset = offset;
        this.marks = List.of(marks);
    }

    static FileSignature of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (text.startsWith("PK\3\4")) {
            return ZIP;
        }
        return Arrays.stream(values())
                .filter(kind -> kind.marks.stream().anyMatch(mark -> text.startsWith(mark, kind.offset)))
                .findFirst()
                .orElseThrow();
    }
}
