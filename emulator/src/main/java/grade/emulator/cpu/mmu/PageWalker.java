package grade.emulator.cpu.mmu;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Bus;
import grade.emulator.cpu.OutOfLine;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.memory.Ram;
import java.util.function.IntBinaryOperator;

/** Two-level page tables. A mapping is a physical page address with these bits in its lower twelve. */
@Internal
public final class PageWalker {
    public static final int PRESENT = 1;
    static final int WRITABLE = 2;
    public static final int USER = 4;
    static final int DIRTY = 0x40;
    public static final int LARGE = 0x80;
    public static final int PAGE = ~0xFFF;

    private static final int ACCESSED = 0x20;
    private static final int RESERVED_IN_LARGE = 1 << 21;
    private static final int ABOVE_4_GB = 0xFF << 13;
    private static final int RESERVED_BIT_FAULT = 8;
    /** Where nothing answers. */
    private static final int NOWHERE = 0xE0000000;

    private final Cpu cpu;
    private final Bus bus;
    private final IntBinaryOperator tables = this::walkTables;

    PageWalker(Cpu cpu, Bus bus) {
        this.cpu = cpu;
        this.bus = bus;
    }

    /** Finds the mapping for an access, which is a sum of {@link #WRITABLE} and {@link #USER}, or faults. */
    public int walk(int linear, int access) {
        return OutOfLine.apply(tables, linear, access);
    }

    private int walkTables(int linear, int access) {
        if (!isPaging()) {
            return (linear & PAGE) | PRESENT | WRITABLE | USER | DIRTY;
        }
        int address = directoryEntry(linear);
        int entry = present(address, linear, access);
        int mapping;
        if (isLarge(entry)) {
            if ((entry & RESERVED_IN_LARGE) != 0) {
                throw new CpuException(CpuException.PAGE, access | RESERVED_BIT_FAULT, linear);
            }
            int start = (entry & ABOVE_4_GB) != 0 ? NOWHERE : entry & 0xFFC00000;
            mapping = start | (linear & 0x3FF000) | (entry & (WRITABLE | USER)) | LARGE;
        } else {
            mark(address, entry, ACCESSED);
            int rights = entry & (WRITABLE | USER);
            address = tableEntry(entry, linear);
            entry = present(address, linear, access);
            mapping = entry & (PAGE | rights);
        }
        if (!allows(mapping | DIRTY, access)) {
            throw new CpuException(CpuException.PAGE, access | PRESENT, linear);
        }
        int marks = (access & WRITABLE) != 0 ? ACCESSED | DIRTY : ACCESSED;
        mark(address, entry, marks);
        return mapping | PRESENT | ((entry | marks) & DIRTY);
    }

    /** Whether the access needs no further look at the tables. */
    boolean allows(int mapping, int access) {
        int needed = access;
        if ((access & WRITABLE) != 0) {
            boolean unchecked = access == WRITABLE && (cpu.control[0] & Cpu.CR0_WRITE_PROTECT) == 0;
            needed = unchecked ? DIRTY : access | DIRTY;
        }
        return (mapping & needed) == needed;
    }

    /** Reads the entries behind an address only so that the access log sees them. */
    public void logEntries(int linear) {
        if (isPaging()) {
            int entry = read(directoryEntry(linear));
            if (!isLarge(entry)) {
                read(tableEntry(entry, linear));
            }
        }
    }

    private boolean isPaging() {
        return (cpu.control[0] & Cpu.CR0_PAGING) != 0;
    }

    private boolean isLarge(int entry) {
        return (entry & LARGE) != 0 && (cpu.control[4] & Cpu.CR4_LARGE_PAGES) != 0;
    }

    private int directoryEntry(int linear) {
        return (cpu.control[3] & PAGE) | ((linear >>> 22) << 2);
    }

    private static int tableEntry(int directoryEntry, int linear) {
        return (directoryEntry & PAGE) | ((linear >>> 10) & 0xFFC);
    }

    private int read(int address) {
        return Ram.contains(address) ? bus.readWord(address, -1) : 0;
    }

    private int present(int address, int linear, int access) {
        int entry = read(address);
        if ((entry & PRESENT) == 0) {
            throw new CpuException(CpuException.PAGE, access, linear);
        }
        return entry;
    }

    private void mark(int address, int entry, int marks) {
        if ((entry & marks) != marks) {
            OutOfLine.run(() -> bus.write(address, 4, entry | marks));
        }
    }
}
