package grade.diagnosis.trace;

import org.jspecify.annotations.Nullable;

/** The step that last wrote each byte of physical memory. The value is kept too, so that a write which was not traced shows. */
final class MemoryWriters {
    private static final int BLOCK_BITS = 12;
    private static final int IN_BLOCK = (1 << BLOCK_BITS) - 1;

    /** The CPU sets these bits of a page-table entry by itself. */
    private static final int ACCESSED_AND_DIRTY = 0x60;

    private final @Nullable Block[] blocks = new Block[(512 << 20) >> BLOCK_BITS];

    private static final class Block {
        final @Nullable Step[] writers = new Step[IN_BLOCK + 1];
        final byte[] values = new byte[IN_BLOCK + 1];
    }

    /** That of the first byte. */
    @Nullable
    Step writerOf(int address, int size, int value) {
        Block block = address >>> BLOCK_BITS < blocks.length ? blocks[address >>> BLOCK_BITS] : null;
        if (block == null) {
            return null;
        }
        int at = address & IN_BLOCK;
        for (int i = 0; i < size && at + i <= IN_BLOCK; i++) {
            int ignored = i == 0 && size == 4 && (value & 1) != 0 && value >>> 12 != 0 ? ACCESSED_AND_DIRTY : 0;
            if (block.writers[at + i] != null && ((block.values[at + i] ^ (value >> (8 * i))) & 0xFF & ~ignored) != 0) {
                return null;
            }
        }
        return block.writers[at];
    }

    void set(int address, int size, int value, Step writer) {
        if (address >>> BLOCK_BITS >= blocks.length) {
            return;
        }
        Block block = blocks[address >>> BLOCK_BITS];
        if (block == null) {
            block = new Block();
            blocks[address >>> BLOCK_BITS] = block;
        }
        int at = address & IN_BLOCK;
        for (int i = 0; i < size && at + i <= IN_BLOCK; i++) {
            block.writers[at + i] = writer;
            block.values[at + i] = (byte) (value >> (8 * i));
        }
    }
}
