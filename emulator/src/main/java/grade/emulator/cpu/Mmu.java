package grade.emulator.cpu;

import static grade.emulator.cpu.PageWalker.PAGE;
import static grade.emulator.cpu.PageWalker.USER;
import static grade.emulator.cpu.PageWalker.WRITABLE;
import static grade.emulator.cpu.Tlb.SLOTS;

import grade.emulator.memory.Ram;
import java.util.Arrays;

/**
 * One CPU's data accesses by linear address. In front of the TLB stand shortcuts straight to a frame's words. Those may
 * come and go at any time without the guest noticing.
 */
final class Mmu {
    private static final int NO_SHORTCUT = -1;

    /** For each slot, the page that may be read directly at the present privilege; then the same for writing. */
    int[] tags;

    final int[][] words = new int[SLOTS][];
    final PageWalker walker;

    private final int[] kernelTags = new int[2 * SLOTS];
    private final int[] userTags = new int[2 * SLOTS];
    private final Tlb tlb = new Tlb();
    private final Bus bus;
    private int user;

    Mmu(Cpu cpu, Bus bus) {
        this.bus = bus;
        walker = new PageWalker(cpu, bus);
        Arrays.fill(kernelTags, NO_SHORTCUT);
        Arrays.fill(userTags, NO_SHORTCUT);
        user = cpu.privilege == 3 ? USER : 0;
        tags = user != 0 ? userTags : kernelTags;
    }

    // Translated code calls these six. An address that is not aligned never matches a tag. Reads sign-extend.

    static int read4(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        return tags[slot] == (linear & (PAGE | 3)) ? words[slot][(linear >>> 2) & 1023] : mmu.readSlowly(linear, 4);
    }

    static int read2(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        return (short)
                (tags[slot] == (linear & (PAGE | 1))
                        ? words[slot][(linear >>> 2) & 1023] >> (linear << 3)
                        : mmu.readSlowly(linear, 2));
    }

    static int read1(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        return (byte)
                (tags[slot] == (linear & PAGE)
                        ? words[slot][(linear >>> 2) & 1023] >> (linear << 3)
                        : mmu.readSlowly(linear, 1));
    }

    static void write4(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        if (tags[SLOTS + slot] == (linear & (PAGE | 3))) {
            words[slot][(linear >>> 2) & 1023] = value;
        } else {
            mmu.writeSlowly(linear, 4, value);
        }
    }

    static void write2(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        if (tags[SLOTS + slot] == (linear & (PAGE | 1))) {
            merge(words[slot], linear, value, 0xFFFF);
        } else {
            mmu.writeSlowly(linear, 2, value);
        }
    }

    static void write1(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = (linear >>> 12) & (SLOTS - 1);
        if (tags[SLOTS + slot] == (linear & PAGE)) {
            merge(words[slot], linear, value, 0xFF);
        } else {
            mmu.writeSlowly(linear, 1, value);
        }
    }

    private static void merge(int[] frame, int linear, int value, int mask) {
        int index = (linear >>> 2) & 1023;
        int shift = linear << 3;
        frame[index] = (frame[index] & ~(mask << shift)) | ((value & mask) << shift);
    }

    int read(int linear, int size) {
        if (size == 4) {
            return read4(linear, this, tags, words);
        }
        return size == 1 ? read1(linear, this, tags, words) : read2(linear, this, tags, words);
    }

    void write(int linear, int size, int value) {
        if (size == 4) {
            write4(linear, value, this, tags, words);
        } else if (size == 1) {
            write1(linear, value, this, tags, words);
        } else {
            write2(linear, value, this, tags, words);
        }
    }

    /** Reads with the kernel's rights, as the CPU does from descriptor tables. Does not sign-extend. */
    int readSystem(int linear, int size) {
        return readAs(0, linear, size);
    }

    void writeSystem(int linear, int size, int value) {
        writeAs(0, linear, size, value);
    }

    void setPrivilege(int privilege) {
        user = privilege == 3 ? USER : 0;
        tags = user != 0 ? userTags : kernelTags;
    }

    /** The physical address for a read or write at the present privilege. */
    int physical(int linear, boolean write) {
        return translate(linear, write ? user | WRITABLE : user);
    }

    private int readSlowly(int linear, int size) {
        return readAs(user, linear, size);
    }

    private void writeSlowly(int linear, int size, int value) {
        writeAs(user, linear, size, value);
    }

    private int readAs(int access, int linear, int size) {
        int inFirst = CodePage.SIZE - (linear & 0xFFF);
        if (size > inFirst) {
            return readAs(access, linear, inFirst) | (readAs(access, linear + inFirst, size - inFirst) << (8 * inFirst));
        }
        int physical = translate(linear, access);
        int value = bus.read(physical, size);
        openShortcut(linear, physical, access);
        return value;
    }

    private void writeAs(int access, int linear, int size, int value) {
        int physical = translate(linear, access | WRITABLE);
        int inFirst = CodePage.SIZE - (linear & 0xFFF);
        if (size > inFirst) {
            int second = translate(linear + inFirst, access | WRITABLE);
            if (!Ram.contains(second) || bus.code.hasCode(second >>> 12)) {
                bus.requireInterpreter();
            }
            bus.write(physical, inFirst, value);
            bus.write(second, size - inFirst, value >>> (8 * inFirst));
        } else {
            bus.write(physical, size, value);
            openShortcut(linear, physical, access | WRITABLE);
        }
    }

    private int translate(int linear, int access) {
        int mapping = tlb.find(linear);
        if (mapping == 0 || !walker.allows(mapping, access)) {
            mapping = walker.walk(linear, access);
            tlb.put(linear, mapping);
            closeShortcuts(Tlb.slot(linear));
        }
        if (bus.log != null) {
            walker.logEntries(linear);
        }
        return (mapping & PAGE) | (linear & 0xFFF);
    }

    private void openShortcut(int linear, int physical, int access) {
        int frame = physical >>> 12;
        // Leaving a sparse frame alone at its first word lets a free list be followed without filling memory.
        if (!Ram.contains(physical) || bus.log != null || ((physical & 0xFFC) == 0 && bus.ram.isSparse(frame))) {
            return;
        }
        int slot = Tlb.slot(linear);
        int[] allowed = (access & USER) != 0 ? userTags : kernelTags;
        words[slot] = bus.ram.words(frame);
        allowed[slot] = linear & PAGE;
        if ((access & WRITABLE) != 0 && bus.ram.isOwned(frame) && !bus.code.hasCode(frame)) {
            allowed[SLOTS + slot] = linear & PAGE;
        }
    }

    private void closeShortcuts(int slot) {
        kernelTags[slot] = NO_SHORTCUT;
        kernelTags[SLOTS + slot] = NO_SHORTCUT;
        userTags[slot] = NO_SHORTCUT;
        userTags[SLOTS + slot] = NO_SHORTCUT;
    }

    void closeShortcuts() {
        for (int i = 0; i < tlb.used(); i++) {
            closeShortcuts(tlb.usedSlot(i));
        }
    }

    /** Closes the shortcuts to one frame. */
    void withdraw(int frame) {
        for (int i = 0; i < tlb.used(); i++) {
            if (tlb.frameIn(tlb.usedSlot(i)) == frame) {
                closeShortcuts(tlb.usedSlot(i));
            }
        }
    }

    void flush() {
        closeShortcuts();
        tlb.clear();
    }

    void flushPage(int linear) {
        if (tlb.hasLargePages()) {
            flush();
        } else {
            tlb.remove(linear);
            closeShortcuts(Tlb.slot(linear));
        }
    }
}
