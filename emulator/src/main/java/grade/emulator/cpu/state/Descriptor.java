package grade.emulator.cpu.state;

import grade.emulator.api.Internal;

/** An entry of a descriptor table, and the linear address that it was read from. */
@Internal
public record Descriptor(int address, int low, int high) {
    public static final int ACCESSED = 1 << 8;
    public static final int BUSY = 1 << 9;
    public static final int BIG = 1 << 22;

    public static final int TSS_16 = 1;
    public static final int LOCAL_TABLE = 2;
    public static final int CALL_GATE_16 = 4;
    public static final int TASK_GATE = 5;
    static final int INTERRUPT_GATE_16 = 6;
    public static final int TRAP_GATE_16 = 7;
    public static final int TSS = 9;
    public static final int CALL_GATE = 12;
    public static final int INTERRUPT_GATE = 14;
    public static final int TRAP_GATE = 15;

    public int base() {
        return (low >>> 16) | ((high & 0xFF) << 16) | (high & 0xFF000000);
    }

    public int limit() {
        int limit = (low & 0xFFFF) | (high & 0xF0000);
        return (high & (1 << 23)) != 0 ? (limit << 12) | 0xFFF : limit;
    }

    /** Below 16 for gates and other system descriptors. */
    public int type() {
        return (high >> 8) & 0x1F;
    }

    public int privilege() {
        return (high >> 13) & 3;
    }

    public boolean isPresent() {
        return (high & (1 << 15)) != 0;
    }

    public boolean isCode() {
        return type() >= 0x18;
    }

    public boolean isConforming() {
        return type() >= 0x1C;
    }

    public boolean isReadable() {
        return type() >= 0x10 && (!isCode() || (type() & 2) != 0);
    }

    public boolean isWritable() {
        return (type() & 0x1A) == 0x12;
    }

    public int gateSelector() {
        return low >>> 16;
    }

    public int gateOffset() {
        return (high & 0xFFFF0000) | (low & 0xFFFF);
    }
}
