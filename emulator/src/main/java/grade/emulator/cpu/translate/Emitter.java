package grade.emulator.cpu.translate;

import static org.objectweb.asm.Opcodes.*;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Sizes;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes the bytecode for a region's operands. Guest registers and flags live in local variables, and the operand stack
 * is empty at every label. Values are sign-extended, as in the interpreter.
 */
final class Emitter {
    static final String CPU_CLASS = "grade/emulator/cpu/state/Cpu";
    static final String FLAGS_CLASS = "grade/emulator/cpu/state/Flags";
    static final String MMU_CLASS = "grade/emulator/cpu/mmu/Mmu";

    static final int CPU = 1;
    static final int MMU = 2;
    static final int TAGS = 3;
    static final int WORDS = 4;
    static final int REGISTERS = 5;
    static final int KIND = 13;
    static final int RESULT = 14;
    static final int LEFT = 15;
    static final int RIGHT = 16;
    static final int BUDGET = 17;
    /** The EIP of the region's entry. */
    static final int ENTRY = 18;
    /** The offset of the instruction that may fault, times 256, plus the instructions not yet taken off the budget. */
    static final int PLACE = 19;

    static final int X = 20;
    static final int Y = 21;
    static final int Z = 22;
    static final int LOCALS = 23;

    private static final String[] READS = {"", "read1", "read2", "", "read4"};
    private static final String[] WRITES = {"", "write1", "write2", "", "write4"};

    final MethodVisitor method;
    private int changedLocals;
    private int place;
    private boolean placeStored;

    Emitter(MethodVisitor method) {
        this.method = method;
    }

    void beginInstruction(int offset, int uncounted) {
        place = (offset << 8) | uncounted;
        placeStored = false;
    }

    /** Must come before anything that can fault. */
    Emitter mayFault() {
        if (!placeStored) {
            placeStored = true;
            constant(place).store(PLACE);
        }
        return this;
    }

    Emitter op(int opcode) {
        method.visitInsn(opcode);
        return this;
    }

    Emitter constant(int value) {
        if (value >= -1 && value <= 5) {
            op(ICONST_0 + value);
        } else if (value == (short) value) {
            method.visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
        } else {
            method.visitLdcInsn(value);
        }
        return this;
    }

    Emitter plus(int value) {
        return value == 0 ? this : constant(value).op(IADD);
    }

    Emitter load(int local) {
        method.visitVarInsn(local <= WORDS ? ALOAD : ILOAD, local);
        return this;
    }

    Emitter store(int local) {
        method.visitVarInsn(local <= WORDS ? ASTORE : ISTORE, local);
        changedLocals |= 1 << local;
        return this;
    }

    void forgetChanges() {
        changedLocals = 0;
    }

    boolean hasChanged(int local) {
        return (changedLocals & (1 << local)) != 0;
    }

    Emitter cpuField(String name, String type) {
        load(CPU).method.visitFieldInsn(GETFIELD, CPU_CLASS, name, type);
        return this;
    }

    Emitter call(String owner, String name, String type) {
        method.visitMethodInsn(INVOKESTATIC, owner, name, type, false);
        return this;
    }

    void jump(int opcode, Label label) {
        method.visitJumpInsn(opcode, label);
    }

    void label(Label label) {
        method.visitLabel(label);
        method.visitFrame(F_SAME, 0, null, 0, null);
    }

    Emitter signed(int size) {
        return size == 4 ? this : op(size == 1 ? I2B : I2S);
    }

    Emitter unsigned(int size) {
        return size == 4 ? this : constant(Sizes.mask(size)).op(IAND);
    }

    Emitter register(int number) {
        return load(REGISTERS + number);
    }

    Emitter register(int number, int size) {
        boolean upperByte = size == 1 && number >= 4;
        return (upperByte ? register(number - 4).constant(8).op(ISHR) : register(number)).signed(size);
    }

    Emitter setRegister(int number) {
        return store(REGISTERS + number);
    }

    Emitter setRegister(int number, int size) {
        if (size == 4) {
            return setRegister(number);
        }
        unsigned(size);
        if (size == 1 && number >= 4) {
            constant(8).op(ISHL).register(number - 4).constant(~0xFF00);
            return op(IAND).op(IOR).setRegister(number - 4);
        }
        return register(number).constant(~Sizes.mask(size)).op(IAND).op(IOR).setRegister(number);
    }

    Emitter offset(Instruction i) {
        if (i.base == Cpu.NONE) {
            constant(i.displacement);
        } else {
            register(i.base).plus(i.displacement);
        }
        return i.index == Cpu.NONE
                ? this
                : register(i.index).constant(i.scale).op(ISHL).op(IADD);
    }

    /** Turns an offset into a linear address. */
    Emitter inSegment(int segment) {
        return segment < Cpu.FS
                ? this
                : cpuField("bases", "[I").constant(segment).op(IALOAD).op(IADD);
    }

    /** Takes an address and leaves its value. */
    Emitter read(int size) {
        mayFault().load(MMU).load(TAGS).load(WORDS);
        return call(MMU_CLASS, READS[size], "(ILgrade/emulator/cpu/mmu/Mmu;[I[[I)I");
    }

    /** Takes an address and a value. */
    Emitter write(int size) {
        mayFault().load(MMU).load(TAGS).load(WORDS);
        return call(MMU_CLASS, WRITES[size], "(IILgrade/emulator/cpu/mmu/Mmu;[I[[I)V");
    }

    Emitter address(Instruction i) {
        return offset(i).inSegment(i.segment);
    }

    Emitter operand(Instruction i, int operand, int size) {
        if (operand < Instruction.MEMORY) {
            return register(operand, size);
        }
        return operand == Instruction.IMMEDIATE
                ? constant(i.immediate)
                : address(i).read(size);
    }

    Emitter source(Instruction i) {
        return operand(i, i.source, i.size);
    }

    Emitter target(Instruction i) {
        return operand(i, i.target, i.size);
    }

    Emitter setTarget(Instruction i, int local) {
        return i.target == Instruction.MEMORY
                ? address(i).load(local).write(i.size)
                : load(local).setRegister(i.target, i.size);
    }

    /** Pushes a local variable on the guest's stack. */
    Emitter push(int local) {
        register(Cpu.ESP).plus(-4).load(local).write(4);
        return register(Cpu.ESP).plus(-4).setRegister(Cpu.ESP);
    }
}
