package grade.guest.image;

import static grade.guest.image.Geometry.BLOCK;
import static grade.guest.image.Geometry.DIRECT_BLOCKS;

import grade.guest.machine.DiskWrite;
import grade.support.GraderException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An xv6 disk that we wrote, and so know where each file lies. */
public final class DiskImage {
    private final ByteBuffer image;
    private final Geometry geometry;
    private final Map<String, Extent> extents = new HashMap<>();
    private int nextBlock;

    private record Extent(int firstBlock, int size) {}

    private DiskImage(byte[] original, Geometry geometry) {
        this.geometry = geometry;
        image = ByteBuffer.allocate(original.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, original, 0, 2 * BLOCK);
        nextBlock = geometry.firstDataBlock();
    }

    /** The first of the files is the root. */
    static DiskImage write(byte[] original, Geometry geometry, List<DiskFile> files) {
        DiskImage disk = new DiskImage(original, geometry);
        List<String> paths = files.stream().map(DiskFile::path).toList();
        for (int i = 0; i < files.size(); i++) {
            DiskFile file = files.get(i);
            byte[] content = file.type() == DiskFile.DIRECTORY ? entries(file, files, paths) : file.content();
            disk.writeInode(Geometry.ROOT_INODE + i, file, content);
        }
        BitSet used = new BitSet();
        used.set(0, disk.nextBlock);
        disk.image.put(geometry.bitmapStart() * BLOCK, used.toByteArray());
        return disk;
    }

    private static byte[] entries(DiskFile directory, List<DiskFile> files, List<String> paths) {
        ByteBuffer entries =
                ByteBuffer.allocate((files.size() + 2) * Geometry.ENTRY_SIZE).order(ByteOrder.LITTLE_ENDIAN);
        putEntry(entries, ".", paths.indexOf(directory.path()));
        putEntry(entries, "..", paths.indexOf(directory.folder()));
        for (int i = 1; i < files.size(); i++) {
            if (files.get(i).folder().equals(directory.path())) {
                putEntry(entries, files.get(i).name(), i);
            }
        }
        return Arrays.copyOf(entries.array(), entries.position());
    }

    private static void putEntry(ByteBuffer entries, String name, int index) {
        entries.putShort((short) (Geometry.ROOT_INODE + index));
        entries.put(Arrays.copyOf(name.getBytes(StandardCharsets.ISO_8859_1), Geometry.NAME_LENGTH));
    }

    private void writeInode(int inode, DiskFile file, byte[] content) {
        if (content.length > Geometry.MAX_FILE_SIZE) {
            throw new GraderException(file.path() + " is too large for an xv6 disk: " + content.length + " bytes");
        }
        int at = geometry.inodeOffset(inode);
        image.putShort(at, (short) file.type()).putShort(at + 2, (short) file.major());
        image.putShort(at + 4, (short) file.minor()).putShort(at + 6, (short) 1).putInt(at + 8, content.length);
        int blocks = Geometry.blocksFor(content.length);
        int indirect = blocks > DIRECT_BLOCKS ? nextBlock++ : 0;
        image.putInt(at + 12 + 4 * DIRECT_BLOCKS, indirect).put(nextBlock * BLOCK, content);
        extents.put(file.path(), new Extent(nextBlock, content.length));
        for (int i = 0; i < blocks; i++) {
            image.putInt(i < DIRECT_BLOCKS ? at + 12 + 4 * i : indirect * BLOCK + 4 * (i - DIRECT_BLOCKS), nextBlock++);
        }
    }

    public byte[] bytes() {
        return image.array().clone();
    }

    /** The writes that replace the start of a file. Its size stays, so the inode that the guest has cached holds. */
    public List<DiskWrite> overwrite(DiskFile file) {
        Extent extent = extents.get(file.path());
        if (extent == null || file.content().length > extent.size()) {
            throw new IllegalArgumentException("no room was kept for " + file.path());
        }
        return IntStream.range(0, Geometry.blocksFor(file.content().length))
                .mapToObj(i -> new DiskWrite(
                        extent.firstBlock() + i, Arrays.copyOfRange(file.content(), i * BLOCK, (i + 1) * BLOCK)))
                .toList();
    }
}
