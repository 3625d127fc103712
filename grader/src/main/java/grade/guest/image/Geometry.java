package grade.guest.image;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** An xv6 superblock, and the constants of the format. */
record Geometry(int blocks, int dataBlocks, int inodes, int logBlocks, int logStart, int inodeStart, int bitmapStart) {
    static final int BLOCK = 512;
    static final int INODE_SIZE = 64;
    static final int DIRECT_BLOCKS = 12;
    static final int MAX_FILE_SIZE = (DIRECT_BLOCKS + BLOCK / 4) * BLOCK;
    static final int ENTRY_SIZE = 16;
    static final int NAME_LENGTH = 14;
    static final int ROOT_INODE = 1;

    /** Empty unless the image has a superblock whose regions follow each other inside it. */
    static Optional<Geometry> of(ByteBuffer image) {
        if (image.capacity() < 2 * BLOCK) {
            return Optional.empty();
        }
        int[] field = new int[7];
        Arrays.setAll(field, i -> image.getInt(BLOCK + 4 * i));
        Geometry found = new Geometry(field[0], field[1], field[2], field[3], field[4], field[5], field[6]);
        boolean sound = Arrays.stream(field).allMatch(value -> value >= 0 && value < 1 << 20)
                && found.blocks <= image.capacity() / BLOCK
                && found.inodes > ROOT_INODE
                && found.inodeStart >= 2
                && found.inodeOffset(found.inodes) <= found.bitmapStart * BLOCK
                && found.bitmapStart * BLOCK + (found.blocks + 7) / 8 <= found.firstDataBlock() * BLOCK;
        return sound ? Optional.of(found) : Optional.empty();
    }

    int firstDataBlock() {
        return blocks - dataBlocks;
    }

    int inodeOffset(int inode) {
        return inodeStart * BLOCK + inode * INODE_SIZE;
    }

    static int blocksFor(int size) {
        return (size + BLOCK - 1) / BLOCK;
    }
}
