package grade.emulator.cpu.mmu;

/** Remembered mappings, one for each slot. Only the guest's own accesses and flushes change them. */
final class Tlb {
    static final int SLOTS = 1024;

    private final int[] pages = new int[SLOTS];
    private final int[] mappings = new int[SLOTS];
    private final int[] usedSlots = new int[SLOTS];
    private int used;
    private boolean hasLargePages;

    static int slot(int linear) {
        return ((linear >>> 12) ^ (linear >>> 22)) & (SLOTS - 1);
    }

    /** The mapping of this address, or zero. */
    int find(int linear) {
        int slot = slot(linear);
        return pages[slot] == (linear | 0xFFF) ? mappings[slot] : 0;
    }

    void put(int linear, int mapping) {
        int slot = slot(linear);
        if (mappings[slot] == 0) {
            usedSlots[used++] = slot;
        }
        pages[slot] = linear | 0xFFF;
        mappings[slot] = mapping;
        hasLargePages |= (mapping & PageWalker.LARGE) != 0;
    }

    void remove(int linear) {
        if (find(linear) != 0) {
            pages[slot(linear)] = 0;
        }
    }

    boolean hasLargePages() {
        return hasLargePages;
    }

    /** The number of slots filled since the last {@link #clear}. */
    int used() {
        return used;
    }

    int usedSlot(int index) {
        return usedSlots[index];
    }

    int frameIn(int slot) {
        return mappings[slot] >>> 12;
    }

    void clear() {
        for (int i = 0; i < used; i++) {
            pages[usedSlots[i]] = 0;
            mappings[usedSlots[i]] = 0;
        }
        used = 0;
        hasLargePages = false;
    }
}
