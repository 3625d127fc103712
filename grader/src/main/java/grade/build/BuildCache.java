package grade.build;

import grade.support.AtomicFiles;
import grade.support.GraderException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;

/**
 * What was made from our own sources, in a folder that threads and processes may share. A damaged entry counts as missing, and
 * one that cannot be written is kept in memory.
 */
final class BuildCache {
    private final Path folder;
    private final Map<String, byte[]> unwritten = new ConcurrentHashMap<>();

    BuildCache(Path folder) {
        this.folder = folder;
    }

    Optional<byte[]> get(String key) {
        try {
            byte[] stored = Files.readAllBytes(folder.resolve(key));
            int size = stored.length - Long.BYTES;
            if (size >= 0 && ByteBuffer.wrap(stored).getLong(size) == checksum(stored, size)) {
                return Optional.of(Arrays.copyOf(stored, size));
            }
        } catch (IOException missing) {
            // It may be in memory.
        }
        return Optional.ofNullable(unwritten.get(key)).map(byte[]::clone);
    }

    void put(String key, byte[] content) {
        ByteBuffer stored = ByteBuffer.allocate(content.length + Long.BYTES);
        try {
            AtomicFiles.write(
                    folder.resolve(key),
                    stored.put(content)
                            .putLong(checksum(content, content.length))
                            .array());
        } catch (GraderException unwritable) {
            unwritten.put(key, content.clone());
        }
    }

    private static long checksum(byte[] bytes, int size) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, size);
        return (long) size << 32 | crc.getValue();
    }
}
