package grade.guest.qemu;

import grade.guest.machine.PhysicalMemory;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The guest's RAM: a file that both we and QEMU map. */
final class MappedRam implements PhysicalMemory, Closeable {
    static final int SIZE = 512 << 20;

    private static final File SHARED_MEMORY = new File("/dev/shm");

    private final Path location;
    private final RandomAccessFile file;
    private final ByteBuffer bytes;

    /** Makes the file appear at the given path, until {@link #unlink}. */
    MappedRam(Path path) throws IOException {
        // A file on disk would be written back for nothing. Containers often have too little shared memory, though.
        boolean roomy = SHARED_MEMORY.canWrite() && SHARED_MEMORY.getUsableSpace() > 4L * SIZE;
        location = roomy ? Files.createTempFile(SHARED_MEMORY.toPath(), "grade-ram-", "") : path;
        try {
            if (roomy) {
                Files.createSymbolicLink(path, location);
            }
            file = new RandomAccessFile(location.toFile(), "rw");
            bytes = file.getChannel()
                    .map(FileChannel.MapMode.READ_WRITE, 0, SIZE)
                    .order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            unlink();
            throw e;
        }
    }

    /** Whether the guest finds this file at the address, and not a device or the firmware. */
    static boolean isOrdinary(int address) {
        return (address >= 0 && address < 0xa0000) || (address >= 0x100000 && address < SIZE);
    }

    void unlink() throws IOException {
        Files.deleteIfExists(location);
    }

    @Override
    public int readInt(int address) {
        if (address >= 0 && address <= SIZE - Integer.BYTES) {
            return bytes.getInt(address);
        }
        return ByteBuffer.wrap(read(address, Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    @Override
    public byte[] read(int address, int length) {
        byte[] content = new byte[length];
        if (address >= 0 && address < SIZE) {
            bytes.get(address, content, 0, Math.min(length, SIZE - address));
        }
        return content;
    }

    @Override
    public void writeInt(int address, int value) {
        for (int i = 0; i < Integer.BYTES && address >= 0 && address + i < SIZE; i++) {
            bytes.put(address + i, (byte) (value >>> (Byte.SIZE * i)));
        }
    }

    RamImage capture() throws IOException {
        return RamImage.of(file);
    }

    void restore(RamImage image) throws IOException {
        file.setLength(image.usedSize());
        file.setLength(SIZE);
        image.writeOver(bytes);
    }

    /** Gives the memory back at once: the mapping itself lasts until it is garbage collected. */
    @Override
    public void close() throws IOException {
        try (file) {
            unlink();
            file.setLength(0);
        }
    }
}
