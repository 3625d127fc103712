package grade.emulator.cpu.mmu;

import static grade.emulator.cpu.mmu.PageWalker.PAGE;
import static grade.emulator.cpu.mmu.PageWalker.USER;
import static grade.emulator.cpu.mmu.PageWalker.WRITABLE;
import static grade.emulator.cpu.mmu.Tlb.SLOTS;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Sizes;
import grade.emulator.memory.Ram;
import java.util.Arrays;

/**
 * One CPU's data accesses by linear address. In front of the TLB stand shortcuts straight to a frame's words. Those may
 * come and go at any time without the guest noticing.
 */
@Internal
public final class Mmu {
    private static final int NO_SHORTCUT = -1;

    /** For each slot, the page that may be read directly at the present privilege; then the same for writing. */
    public int[] tags;

    public final int[][] words = new int[SLOTS][];
    public final PageWalker walker;

    private final int[] kernelTags = new int[2 * SLOTS];
    private final int[] userTags = new int[2 * SLOTS];
    private final Tlb tlb = new Tlb();
    private final Bus bus;
    private int user;
    /** One more shortcut, to a device register that never changes: kernels ask for the CPU's id all the time. */
    private long constantAddress = NO_SHORTCUT;

    private int constantValue;

    public Mmu(Cpu cpu, Bus bus) {
        this.bus = bus;
        walker = new PageWalker(cpu, bus);
        Arrays.fill(kernelTags, NO_SHORTCUT);
        Arrays.fill(userTags, NO_SHORTCUT);
        user = cpu.privilege == 3 ? USER : 0;
        tags = user != 0 ? userTags : kernelTags;
    }

    // Translated code calls these six. An address that is not aligned never matches a tag. Reads sign-extend.

    public static int read4(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        return tags[slot] == (linear & (PAGE | 3))
                ? words[slot][(linear >>> 2) & 1023]
                : mmu.access(linear, 4, 0, mmu.user);
    }

    public static int read2(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        return (short)
                (tags[slot] == (linear & (PAGE | 1))
                        ? words[slot][(linear >>> 2) & 1023] >> (linear << 3)
                        : mmu.access(linear, 2, 0, mmu.user));
    }

    public static int read1(int linear, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        return (byte)
                (tags[slot] == (linear & PAGE)
                        ? words[slot][(linear >>> 2) & 1023] >> (linear << 3)
                        : mmu.access(linear, 1, 0, mmu.user));
    }

    public static void write4(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        if (tags[SLOTS + slot] == (linear & (PAGE | 3))) {
            words[slot][(linear >>> 2) & 1023] = value;
        } else {
            mmu.access(linear, 4, value, mmu.user | WRITABLE);
        }
    }

    public static void write2(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        if (tags[SLOTS + slot] == (linear & (PAGE | 1))) {
            merge(words[slot], linear, value, 0xFFFF);
        } else {
            mmu.access(linear, 2, value, mmu.user | WRITABLE);
        }
    }

    public static void write1(int linear, int value, Mmu mmu, int[] tags, int[][] words) {
        int slot = Tlb.slot(linear);
        if (tags[SLOTS + slot] == (linear & PAGE)) {
            merge(words[slot], linear, value, 0xFF);
        } else {
            mmu.access(linear, 1, value, mmu.user | WRITABLE);
        }
    }

    private static void merge(int[] frame, int linear, int value, int mask) {
        int index = (linear >>> 2) & 1023;
        int shift = linear << 3;
        frame[index] = (frame[index] & ~(mask << shift)) | ((value & mask) << shift);
    }

    public int read(int linear, int size) {
        int slot = Tlb.slot(linear);
        int value = tags[slot] == (linear & (PAGE | (size - 1)))
                ? words[slot][(linear >>> 2) & 1023] >> (linear << 3)
                : access(linear, size, 0, user);
        return Sizes.signed(value, size);
    }

    public void write(int linear, int size, int value) {
        int slot = Tlb.slot(linear);
        if (tags[SLOTS + slot] == (linear & (PAGE | (size - 1)))) {
            merge(words[slot], linear, value, Sizes.mask(size));
        } else {
            access(linear, size, value, user | WRITABLE);
        }
    }

    /** Reads with the kernel's rights, as the CPU does from descriptor tables. Does not sign-extend. */
    public int readSystem(int linear, int size) {
        return access(linear, size, 0, 0);
    }

    public void writeSystem(int linear, int size, int value) {
        access(linear, size, value, WRITABLE);
    }

    public void setPrivilege(int privilege) {
        user = privilege == 3 ? USER : 0;
        tags = user != 0 ? userTags : kernelTags;
    }

    /** The physical address for a read or write at the present privilege. */
    public int physical(int linear, boolean write) {
        return access(linear, 0, 0, write ? user | WRITABLE : user);
    }

    /**
     * Any access without a shortcut: reads or writes, or for a size of zero gives the physical address. It is one long
     * method on purpose. HotSpot inlines no method of over 325 bytes, and a copy of this at every access would make
     * compiling a region ten times slower.
     */
    private int access(int linear, int size, int value, int rights) {
        if (Integer.toUnsignedLong(linear) == constantAddress && rights == 0 && size == 4) {
            return constantValue;
        }
        boolean write = (rights & WRITABLE) != 0;
        int inFirst = CodePage.SIZE - (linear & 0xFFF);
        if (size > inFirst) {
            if (write) { // Neither half may be written unless both can be.
                access(linear, 0, 0, rights);
                int second = access(linear + inFirst, 0, 0, rights);
                if (!Ram.contains(second) || bus.codeCache.hasCode(second >>> 12)) {
                    bus.requireInterpreter();
                }
            }
            int lower = access(linear, inFirst, value, rights);
            return lower | (access(linear + inFirst, size - inFirst, value >>> (8 * inFirst), rights) << (8 * inFirst));
        }

        int slot = Tlb.slot(linear);
        int mapping = tlb.find(linear);
        if (mapping == 0 || !walker.allows(mapping, rights)) {
            mapping = walker.walk(linear, rights);
            tlb.put(linear, mapping);
            closeShortcuts(slot);
        }
        if (bus.accessLog != null) {
            OutOfLine.run(() -> walker.logEntries(linear));
        }
        int physical = (mapping & PAGE) | (linear & 0xFFF);
        if (size == 0) {
            return physical;
        }
        if (!Ram.contains(physical)) {
            if (!write) {
                int read = bus.readDevice(physical, size);
                if (size == 4 && bus.accessLog == null && bus.platform.isConstant(physical)) {
                    constantAddress = Integer.toUnsignedLong(linear);
                    constantValue = read;
                }
                return read;
            }
            bus.writeDevice(physical, size, value);
            return 0;
        }

        int result = 0;
        if (write) {
            bus.write(physical, size, value);
        } else {
            result = bus.read(physical, size);
        }
        // Leaving a sparse frame alone at its first word lets a free list be followed without filling memory.
        int frame = physical >>> 12;
        if (bus.accessLog == null && ((physical & 0xFFC) != 0 || !bus.ram.isSparse(frame))) {
            int[] allowed = (rights & USER) != 0 ? userTags : kernelTags;
            words[slot] = bus.ram.words(frame);
            allowed[slot] = linear & PAGE;
            if (write && !bus.codeCache.hasCode(frame)) {
                allowed[SLOTS + slot] = linear & PAGE;
            }
        }
        return result;
    }

    private void closeShortcuts(int slot) {
        if (slot == Tlb.slot((int) constantAddress)) {
            constantAddress = NO_SHORTCUT;
        }
        kernelTags[slot] = NO_SHORTCUT;
        kernelTags[SLOTS + slot] = NO_SHORTCUT;
        userTags[slot] = NO_SHORTCUT;
        userTags[SLOTS + slot] = NO_SHORTCUT;
    }

    public void closeShortcuts() {
        for (int i = 0; i < tlb.used(); i++) {
            closeShortcuts(tlb.usedSlot(i));
        }
    }

    /** Closes the shortcuts to one frame. */
    public void withdraw(int frame) {
        for (int i = 0; i < tlb.used(); i++) {
            if (tlb.frameIn(tlb.usedSlot(i)) == frame) {
                closeShortcuts(tlb.usedSlot(i));
            }
        }
    }

    public void flush() {
        closeShortcuts();
        tlb.clear();
    }

    public void flushPage(int linear) {
        if (tlb.hasLargePages()) {
            flush();
        } else {
            tlb.remove(linear);
            closeShortcuts(Tlb.slot(linear));
        }
    }
}
