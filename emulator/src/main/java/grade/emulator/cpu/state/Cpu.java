package grade.emulator.cpu.state;

import grade.emulator.api.Internal;
import java.util.Arrays;

/** The registers of one CPU. */
@Internal
public final class Cpu {
    public static final int EAX = 0;
    public static final int ECX = 1;
    public static final int EDX = 2;
    public static final int EBX = 3;
    public static final int ESP = 4;
    public static final int EBP = 5;
    public static final int ESI = 6;
    public static final int EDI = 7;
    /** Always zero: the base or index of an address that has none. */
    public static final int NONE = 8;
    /** As a one-byte register. */
    public static final int AH = 4;

    public static final int ES = 0;
    public static final int CS = 1;
    public static final int SS = 2;
    public static final int DS = 3;
    public static final int FS = 4;
    public static final int GS = 5;
    public static final int LDT = 6;
    public static final int TSS = 7;
    public static final int GDT = 8;
    public static final int IDT = 9;

    public static final int CR0_PROTECTED = 1;
    public static final int CR0_EMULATE = 1 << 2;
    public static final int CR0_TASK_SWITCHED = 1 << 3;
    public static final int CR0_WRITE_PROTECT = 1 << 16;
    public static final int CR0_PAGING = 1 << 31;
    public static final int CR4_LARGE_PAGES = 1 << 4;

    public final int[] regs = new int[9];
    public int eip;

    public int flagKind;
    public int flagResult;
    public int flagLeft;
    public int flagRight;
    /** EFLAGS without the arithmetic flags. */
    public int controlFlags;

    /** The segments and, after them, the descriptor tables. */
    public final int[] selectors = new int[10];

    public final int[] bases = new int[10];
    public final int[] limits = new int[10];
    /** The upper word of each segment's descriptor. */
    public final int[] attributes = new int[10];

    /** CR0 to CR4. */
    public final int[] control = new int[5];

    public int privilege;
    public boolean halted;
    /** Interrupts wait for one more instruction, as after {@code sti}. */
    public boolean shadow;

    public boolean code32;
    public boolean stack32;
    /** Code and stack are 32-bit, and every segment but FS and GS starts at zero. */
    public boolean flat;

    /** Instructions left before the CPU must pause. */
    public int budget;
    /** Something happened that may bring an interrupt or end the turn. */
    public boolean attention;
    /** Interrupts were just enabled, or a handler returned. */
    public boolean reopened;
    /** The last instruction suggests that the CPU is waiting for another. */
    public boolean spinning;

    /** The state after INIT, about to run real-mode code at this address. */
    public void start(int segment, int offset) {
        Arrays.fill(regs, 0);
        Arrays.fill(selectors, 0);
        Arrays.fill(bases, 0);
        Arrays.fill(limits, 0xFFFF);
        Arrays.fill(attributes, 0);
        Arrays.fill(control, 0);
        control[0] = 0x10;
        selectors[CS] = segment;
        bases[CS] = segment << 4;
        eip = offset;
        controlFlags = 2;
        setArithmeticFlags(0);
        privilege = 0;
        halted = false;
        shadow = false;
        segmentsChanged();
    }

    public void segmentsChanged() {
        code32 = (attributes[CS] & Descriptor.BIG) != 0;
        stack32 = (attributes[SS] & Descriptor.BIG) != 0;
        flat = code32 && stack32 && (bases[CS] | bases[SS] | bases[DS] | bases[ES]) == 0;
    }

    public void spin() {
        spinning = true;
        attention = true;
    }

    public boolean isProtected() {
        return (control[0] & CR0_PROTECTED) != 0;
    }

    public boolean interruptible() {
        return (controlFlags & Flags.IF) != 0;
    }

    public int ioPrivilege() {
        return (controlFlags & Flags.IOPL) >> 12;
    }

    /** A register of this size, sign-extended. */
    public int get(int register, int size) {
        if (size == 4) {
            return regs[register];
        }
        return size == 2 ? (short) regs[register] : (byte) (regs[register & 3] >> ((register & 4) << 1));
    }

    public void set(int register, int size, int value) {
        if (size == 4) {
            regs[register] = value;
        } else if (size == 2) {
            regs[register] = (regs[register] & ~0xFFFF) | (value & 0xFFFF);
        } else {
            int shift = (register & 4) << 1;
            regs[register & 3] = (regs[register & 3] & ~(0xFF << shift)) | ((value & 0xFF) << shift);
        }
    }

    public void setFlags(int kind, int result, int left, int right) {
        flagKind = kind;
        flagResult = result;
        flagLeft = left;
        flagRight = right;
    }

    public void setArithmeticFlags(int flags) {
        setFlags(Flags.EXPLICIT, 0, flags & Flags.ARITHMETIC, 0);
    }

    /** Replaces the masked arithmetic flags and keeps the others. */
    public void changeFlags(int mask, int flags) {
        setArithmeticFlags((eflags() & ~mask) | (flags & mask));
    }

    public int eflags() {
        return controlFlags | Flags.all(flagKind, flagResult, flagLeft, flagRight);
    }

    public int carry() {
        return Flags.carry(flagKind, flagResult, flagLeft, flagRight);
    }

    public boolean holds(int condition) {
        return Flags.holds(condition, flagKind, flagResult, flagLeft, flagRight);
    }

    /** Whether the two would do the same from here on, given the same memory. */
    public boolean sameAs(Cpu other) {
        return eip == other.eip
                && Arrays.equals(regs, other.regs)
                && eflags() == other.eflags()
                && privilege == other.privilege
                && shadow == other.shadow
                && Arrays.equals(control, other.control)
                && Arrays.equals(selectors, other.selectors)
                && Arrays.equals(bases, other.bases)
                && Arrays.equals(limits, other.limits)
                && Arrays.equals(attributes, other.attributes);
    }

    public Cpu copy() {
        Cpu copy = new Cpu();
        System.arraycopy(regs, 0, copy.regs, 0, regs.length);
        System.arraycopy(selectors, 0, copy.selectors, 0, selectors.length);
        System.arraycopy(bases, 0, copy.bases, 0, bases.length);
        System.arraycopy(limits, 0, copy.limits, 0, limits.length);
        System.arraycopy(attributes, 0, copy.attributes, 0, attributes.length);
        System.arraycopy(control, 0, copy.control, 0, control.length);
        copy.eip = eip;
        copy.setFlags(flagKind, flagResult, flagLeft, flagRight);
        copy.controlFlags = controlFlags;
        copy.privilege = privilege;
        copy.halted = halted;
        copy.shadow = shadow;
        copy.attention = attention;
        copy.reopened = reopened;
        copy.spinning = spinning;
        copy.segmentsChanged();
        return copy;
    }
}
