package grade.guest.qemu;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * A frozen copy of RAM. Most frames are free, and alike but for the link at their start; so a frame is kept as its
 * first word and a shared rest. That makes the image small enough to stay in the cache while RAM is compared with it.
 */
final class RamImage {
    private static final int FRAME = 4096;
    private static final int FRAMES = MappedRam.SIZE / FRAME;
    private static final int HEAD = Long.BYTES;
    private static final int REST = FRAME - HEAD;
    private static final ByteBuffer ZEROS = ByteBuffer.allocate(REST);

    private final long[] heads = new long[FRAMES];
    private final ByteBuffer[] rests = new ByteBuffer[FRAMES];
    private int usedFrames;

    private RamImage() {}

    /** Reads the file, since looking at a hole through a mapping would allocate it. */
    static RamImage of(RandomAccessFile ram) throws IOException {
        RamImage image = new RamImage();
        Map<ByteBuffer, ByteBuffer> known = new HashMap<>(Map.of(ZEROS, ZEROS));
        ByteBuffer chunk = ByteBuffer.allocateDirect(64 * FRAME).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer previous = ZEROS;
        for (int frame = 0; frame < FRAMES; frame++) {
            int offset = frame * FRAME % chunk.capacity();
            if (offset == 0 && ram.getChannel().read(chunk.clear(), (long) frame * FRAME) < chunk.capacity()) {
                throw new IOException("its memory file is cut short");
            }
            ByteBuffer rest = chunk.slice(offset + HEAD, REST);
            if (!rest.equals(previous)) {
                previous = known.computeIfAbsent(ByteBuffer.allocate(REST).put(0, rest, 0, REST), same -> same);
            }
            image.heads[frame] = chunk.getLong(offset);
            image.rests[frame] = previous;
        }
        image.usedFrames = image.startOfLongestGap();
        return image;
    }

    /** Where the longest stretch of zeros begins. Dropping what lies above is quicker than comparing it. */
    int usedSize() {
        return usedFrames * FRAME;
    }

    /** Makes RAM equal to this image, given that it is all zeros from {@link #usedSize} up. */
    void writeOver(ByteBuffer ram) {
        ByteBuffer window = ram.duplicate();
        for (int frame = 0; frame < FRAMES; frame++) {
            if (frame < usedFrames || !isZero(frame)) {
                int start = frame * FRAME;
                if (ram.getLong(start) != heads[frame]) {
                    ram.putLong(start, heads[frame]);
                }
                if (!window.limit(start + FRAME).position(start + HEAD).equals(rests[frame])) {
                    ram.put(start + HEAD, rests[frame], 0, REST);
                }
            }
        }
    }

    private int startOfLongestGap() {
        int best = FRAMES;
        int longest = 0;
        int length = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            length = isZero(frame) ? length + 1 : 0;
            if (length > longest) {
                longest = length;
                best = frame + 1 - length;
            }
        }
        return best;
    }

    @SuppressWarnings("ReferenceEquality") // Equal rests are one object.
    private boolean isZero(int frame) {
        return heads[frame] == 0 && rests[frame] == ZEROS;
    }
}
