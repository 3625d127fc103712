package grade.intake.archive;

import grade.intake.entry.RefusedException;
import grade.intake.entry.SizeLimiter;
import grade.rubric.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Weighs a zip's table of contents before the library loads it all into memory. It counts the records themselves,
 * wherever they are, since the totals that a zip declares may lie.
 */
final class ZipDirectoryCheck {
    private static final int RECORD_SIGNATURE = 0x02014b50;
    private static final int NAME_LENGTH = 28;
    private static final int EXTRA_LENGTH = 30;
    private static final int COMMENT_LENGTH = 32;
    private static final int RECORD_BYTES = 46;

    /** Extra fields are parsed into objects many times their size. */
    private static final int EXTRA_WEIGHT = 8;

    private static final long WEIGHT_PER_ENTRY = 1024;
    private static final long SPARE_WEIGHT = 1 << 20;

    private ZipDirectoryCheck() {}

    static void check(Path zip, Limits limits) throws IOException {
        SizeLimiter limiter = new SizeLimiter(limits);
        long spare = SPARE_WEIGHT + WEIGHT_PER_ENTRY * limits.entries();
        byte[] window = new byte[1 << 16];
        ByteBuffer fields = ByteBuffer.wrap(window).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream in = Files.newInputStream(zip)) {
            int filled = in.readNBytes(window, 0, window.length);
            while (filled >= RECORD_BYTES) {
                int scanned = filled - RECORD_BYTES + 1;
                for (int at = 0; at < scanned; at++) {
                    if (window[at] == 'P' && fields.getInt(at) == RECORD_SIGNATURE) {
                        limiter.countEntry();
                        spare -= fields.getChar(at + NAME_LENGTH)
                                + fields.getChar(at + COMMENT_LENGTH)
                                + (long) fields.getChar(at + EXTRA_LENGTH) * EXTRA_WEIGHT;
                    }
                }
                if (spare < 0) {
                    throw new RefusedException("has a table of contents that is too large (the limit entries)");
                }
                int kept = filled - scanned;
                System.arraycopy(window, scanned, window, 0, kept);
                filled = kept + in.readNBytes(window, kept, window.length - kept);
            }
        }
    }
}
