package grade.guest.image;

import static grade.guest.image.Geometry.BLOCK;
import static grade.guest.image.Geometry.DIRECT_BLOCKS;
import static grade.guest.image.Geometry.ENTRY_SIZE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lists everything that can be reached from the root of an xv6 disk, each directory before what it holds. */
final class DiskReader {
    private final ByteBuffer image;
    private final Geometry geometry;
    private final List<DiskFile> files = new ArrayList<>();
    private final Set<Integer> directories = new HashSet<>();
    private long bytesRead;

    private DiskReader(ByteBuffer image, Geometry geometry) {
        this.image = image;
        this.geometry = geometry;
    }

    /** Empty if the disk is damaged. */
    static Optional<List<DiskFile>> read(ByteBuffer image, Geometry geometry) {
        DiskReader reader = new DiskReader(image, geometry);
        try {
            reader.visit("", Geometry.ROOT_INODE);
        } catch (Damaged e) {
            return Optional.empty();
        }
        return reader.files.get(0).type() == DiskFile.DIRECTORY ? Optional.of(reader.files) : Optional.empty();
    }

    private void visit(String path, int inode) throws Damaged {
        check(inode < geometry.inodes() && path.length() < 256 && files.size() < 4 * geometry.inodes());
        int at = geometry.inodeOffset(inode);
        int type = image.getShort(at);
        check(type >= DiskFile.DIRECTORY && type <= DiskFile.DEVICE);
        byte[] content = content(at);
        if (type != DiskFile.DIRECTORY) {
            files.add(new DiskFile(path, type, image.getShort(at + 2), image.getShort(at + 4), content));
            return;
        }
        check(directories.add(inode));
        files.add(DiskFile.directory(path));
        ByteBuffer entries = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        Set<String> seen = new HashSet<>(List.of(".", "..", ""));
        for (int entry = 0; entry + ENTRY_SIZE <= content.length; entry += ENTRY_SIZE) {
            String padded = new String(content, entry + 2, Geometry.NAME_LENGTH, StandardCharsets.ISO_8859_1);
            String name = padded.substring(0, (padded + '\0').indexOf('\0'));
            if (entries.getChar(entry) != 0 && !name.contains("/") && seen.add(name)) {
                visit(path + "/" + name, entries.getChar(entry));
            }
        }
    }

    private byte[] content(int inodeOffset) throws Damaged {
        int size = image.getInt(inodeOffset + 8);
        bytesRead += size;
        // Links let a few files be read twice, but not a small disk grow without end.
        check(size >= 0 && size <= Geometry.MAX_FILE_SIZE && bytesRead <= 4L * image.capacity());
        byte[] content = new byte[size];
        int addresses = inodeOffset + 12;
        for (int i = 0; i < Geometry.blocksFor(size); i++) {
            int pointer = i < DIRECT_BLOCKS
                    ? addresses + 4 * i
                    : blockAt(addresses + 4 * DIRECT_BLOCKS) + 4 * (i - DIRECT_BLOCKS);
            if (image.getInt(pointer) != 0) {
                image.get(blockAt(pointer), content, i * BLOCK, Math.min(BLOCK, size - i * BLOCK));
            }
        }
        return content;
    }

    private int blockAt(int pointer) throws Damaged {
        int block = image.getInt(pointer);
        check(block >= 0 && block < geometry.blocks());
        return block * BLOCK;
    }

    private static void check(boolean sound) throws Damaged {
        if (!sound) {
            throw new Damaged();
        }
    }

    private static final class Damaged extends Exception {
        private static final long serialVersionUID = 1L;
    }
}
