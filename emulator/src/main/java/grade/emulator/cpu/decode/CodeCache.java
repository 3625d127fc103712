package grade.emulator.cpu.decode;

import grade.emulator.api.Internal;
import grade.emulator.memory.Ram;
import org.jspecify.annotations.Nullable;

/** One machine's decoded instructions, by physical frame. */
@Internal
public final class CodeCache {
    /** Far above any real kernel; a guest that runs through all of memory starts afresh instead of filling the heap. */
    private static final int MAX_DECODED = 200_000;

    private static final int COST_OF_PAGE = 300;
    private static final int GROUP = 512;

    /** In two levels, so that a new machine has little to allocate. */
    private final @Nullable CodePage[] @Nullable [] groups = new CodePage[Ram.FRAMES / GROUP][];

    private int decoded;
    private int version;

    CodePage page(int frame) {
        @Nullable CodePage[] group = groups[frame / GROUP];
        if (group == null) {
            group = new CodePage[GROUP];
            groups[frame / GROUP] = group;
        }
        CodePage page = group[frame % GROUP];
        if (page == null) {
            page = new CodePage(frame);
            group[frame % GROUP] = page;
        }
        return page;
    }

    private @Nullable CodePage find(int frame) {
        @Nullable CodePage[] group = groups[frame / GROUP];
        return group == null ? null : group[frame % GROUP];
    }

    public boolean hasCode(int frame) {
        CodePage page = find(frame);
        return page != null && !page.isEmpty();
    }

    public boolean overlaps(int address, int length) {
        CodePage page = find(address >>> 12);
        return page != null && page.overlaps(address & 0xFFF, length);
    }

    public void forget(int frame) {
        page(frame).clear();
        version++;
    }

    /** Grows whenever code is forgotten. */
    public int version() {
        return version;
    }

    /** Makes room for one more instruction in this page. */
    void reserve(CodePage page) {
        decoded += page.isEmpty() ? COST_OF_PAGE : 1;
        if (decoded > MAX_DECODED) {
            decoded = 0;
            for (int frame = 0; frame < Ram.FRAMES; frame++) {
                if (hasCode(frame)) {
                    forget(frame);
                }
            }
        }
    }
}
