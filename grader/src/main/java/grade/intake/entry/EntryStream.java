package grade.intake.entry;

import grade.support.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * An entry's content, a piece at a time and never past its declared size. A failure to read is a {@link RefusedException}, so an
 * {@link IOException} from here is always a failure of our own disk.
 */
@Internal
public final class EntryStream implements AutoCloseable {
    static final int PIECE = 4 << 20;

    private final Entry entry;
    private final InputStream in;
    private long left;

    public EntryStream(Entry entry) {
        this.entry = entry;
        this.left = entry.size();
        try {
            this.in = entry.content().open();
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
    }

    /** The first piece. */
    public static byte[] head(Entry entry) {
        try (EntryStream stream = new EntryStream(entry)) {
            return stream.next();
        }
    }

    /** The next piece; empty at the end. */
    public byte[] next() {
        int wanted = (int) Math.min(left, PIECE);
        byte[] piece;
        boolean overlong;
        try {
            piece = in.readNBytes(wanted);
            left -= piece.length;
            overlong = left == 0 && in.read() >= 0;
        } catch (IOException | RuntimeException e) {
            throw unreadable(e);
        }
        if (overlong || piece.length < wanted) {
            throw new RefusedException(
                    "is damaged: " + RefusedException.quote(entry.path()) + " is not of the size that it declares");
        }
        return piece;
    }

    public boolean atEnd() {
        return left == 0;
    }

    public void copyTo(OutputStream out) throws IOException {
        while (!atEnd()) {
            out.write(next());
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private RefusedException unreadable(Exception cause) {
        return new RefusedException(
                "holds " + RefusedException.quote(entry.path()) + ", which is damaged or cannot be read", cause);
    }
}
