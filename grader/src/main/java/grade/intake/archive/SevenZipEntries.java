package grade.intake.archive;

import grade.intake.entry.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;

/** Reads a 7z archive. The library verifies each file's checksum. */
final class SevenZipEntries {
    /** With this bit, the upper half of the attributes is a Unix mode. */
    private static final int HAS_UNIX_MODE = 0x8000;

    private static final int FILE_TYPE = 0170000;
    private static final int LINK = 0120000;
    private static final int OWNER_RUNS = 0100;

    private SevenZipEntries() {}

    static void copy(Path file, EntryBuffer buffer) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                SevenZFile archive = SevenZFile.builder()
                        .setSeekableByteChannel(channel)
                        .setMaxMemoryLimitKiB(EntryBuffer.MEMORY_KILOBYTES)
                        .get()) {
            for (SevenZArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                String path = Objects.requireNonNullElse(entry.getName(), "unnamed");
                buffer.add(
                        entry.isDirectory() && entry.getSize() == 0
                                ? Entry.folder(path)
                                : new Entry(path, typeOf(entry), entry.getSize(), () -> current(archive)));
            }
        }
    }

    private static Entry.Type typeOf(SevenZArchiveEntry entry) {
        int attributes = entry.getHasWindowsAttributes() ? entry.getWindowsAttributes() : 0;
        int mode = (attributes & HAS_UNIX_MODE) == 0 ? 0 : attributes >>> 16;
        if ((mode & FILE_TYPE) == LINK) {
            return Entry.Type.LINK;
        }
        return (mode & OWNER_RUNS) != 0 ? Entry.Type.EXECUTABLE : Entry.Type.FILE;
    }

    private static InputStream current(SevenZFile archive) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return archive.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return archive.read(into, offset, length);
            }
        };
    }
}
