package grade.emulator.cpu;

import org.jspecify.annotations.Nullable;

/** A decoded instruction. It does not know its address: jumps are kept relative. */
final class Instruction {
    /** Operands below these two are registers. */
    static final int MEMORY = 8;

    static final int IMMEDIATE = 9;

    static final int REPEAT_WHILE_EQUAL = 0xF3;
    static final int REPEAT_WHILE_UNEQUAL = 0xF2;

    Op op = Op.UNDEFINED;
    int length;
    boolean code32;
    /** Of the operands, in bytes. */
    int size;

    int target;
    int source;
    int immediate;
    /** A condition, a segment, a control register, the size of a narrower source, or a third operand. */
    int detail;

    int repeat;
    /** It has the LOCK prefix. */
    boolean locked;

    int addressSize;
    int segment = Cpu.DS;
    int base = Cpu.NONE;
    int index = Cpu.NONE;
    int scale;
    int displacement;

    /** Arrivals by a jump, since they were last reported to the translation cache. */
    int arrivals;
    /** A region may start after it: it jumps, or cannot be translated. */
    boolean endsBlock;
    /** It has touched a device, or does not lie within one frame of RAM. */
    boolean interpretOnly;
    /** The translated region that starts here. */
    @Nullable
    Region region;
    /** The linear address and version of the breakpoints for which the region was last found clear of them. */
    long clearedFor;
}
