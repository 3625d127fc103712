package grade.guest.qemu;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A disk image that QEMU has open too. QEMU caches nothing of a raw one, so it sees what is written here. */
final class ImageFile implements Closeable {
    static final int SECTOR = 512;

    private final RandomAccessFile file;

    ImageFile(Path path, byte[] content) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        file.write(content);
    }

    byte[] read() throws IOException {
        byte[] content = new byte[Math.toIntExact(file.length())];
        file.seek(0);
        file.readFully(content);
        return content;
    }

    void write(byte[] content) throws IOException {
        file.seek(0);
        file.write(content);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
