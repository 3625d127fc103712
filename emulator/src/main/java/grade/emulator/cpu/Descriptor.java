package grade.emulator.cpu;

/** An entry of a descriptor table, and the linear address that it was read from. */
record Descriptor(int address, int low, int high) {
    static final int ACCESSED = 1 << 8;
    static final int BUSY = 1 << 9;
    static final int BIG = 1 << 22;

    static final int TSS_16 = 1;
    static final int LOCAL_TABLE = 2;
    static final int CALL_GATE_16 = 4;
    static final int TASK_GATE = 5;
    static final int INTERRUPT_GATE_16 = 6;
    static final int TRAP_GATE_16 = 7;
    static final int TSS = 9;
    static final int CALL_GATE = 12;
    static final int INTERRUPT_GATE = 14;
    static final int TRAP_GATE = 15;

    int base() {
        return (low >>> 16) | ((high & 0xFF) << 16) | (high & 0xFF000000);
    }

    int limit() {
        int limit = (low & 0xFFFF) | (high & 0xF0000);
        return (high & (1 << 23)) != 0 ? (limit << 12) | 0xFFF : limit;
    }

    /** Below 16 for gates and other system descriptors. */
    int type() {
        return (high >> 8) & 0x1F;
    }

    int privilege() {
        return (high >> 13) & 3;
    }

    boolean isPresent() {
        return (high & (1 << 15)) != 0;
    }

    boolean isCode() {
        return type() >= 0x18;
    }

    boolean isConforming() {
        return type() >= 0x1C;
    }

    boolean isReadable() {
        return type() >= 0x10 && (!isCode() || (type() & 2) != 0);
    }

    boolean isWritable() {
        return (type() & 0x1A) == 0x12;
    }

    int gateSelector() {
        return low >>> 16;
    }

    int gateOffset() {
        return (high & 0xFFFF0000) | (low & 0xFFFF);
    }
}
