package grade.emulator.cpu.decode;

import grade.emulator.api.Internal;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.translate.Region;
import org.jspecify.annotations.Nullable;

/** A decoded instruction. It does not know its address: jumps are kept relative. */
@Internal
public final class Instruction {
    /** Operands below these two are registers. */
    public static final int MEMORY = 8;

    public static final int IMMEDIATE = 9;

    public static final int REPEAT_WHILE_EQUAL = 0xF3;
    static final int REPEAT_WHILE_UNEQUAL = 0xF2;

    public Op op = Op.UNDEFINED;
    public int length;
    public boolean code32;
    /** Of the operands, in bytes. */
    public int size;

    public int target;
    public int source;
    public int immediate;
    /** A condition, a segment, a control register, the size of a narrower source, or a third operand. */
    public int detail;

    public int repeat;
    /** It has the LOCK prefix. */
    public boolean locked;

    public int addressSize;
    public int segment = Cpu.DS;
    public int base = Cpu.NONE;
    public int index = Cpu.NONE;
    public int scale;
    public int displacement;

    /** Arrivals by a jump, since they were last reported to the translation cache. */
    public int arrivals;
    /** A region may start after it: it jumps, or cannot be translated. */
    public boolean endsBlock;
    /** It has touched a device, or does not lie within one frame of RAM. */
    public boolean interpretOnly;
    /** The translated region that starts here. */
    public @Nullable Region region;
    /** The linear address and version of the breakpoints for which the region was last found clear of them. */
    public long clearedFor;
}
