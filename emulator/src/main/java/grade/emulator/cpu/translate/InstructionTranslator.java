package grade.emulator.cpu.translate;

import static grade.emulator.cpu.decode.Instruction.IMMEDIATE;
import static grade.emulator.cpu.decode.Instruction.MEMORY;
import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EBP;
import static grade.emulator.cpu.state.Cpu.EDI;
import static grade.emulator.cpu.state.Cpu.EDX;
import static grade.emulator.cpu.state.Cpu.ESI;
import static grade.emulator.cpu.state.Cpu.ESP;
import static grade.emulator.cpu.translate.Emitter.CPU;
import static grade.emulator.cpu.translate.Emitter.KIND;
import static grade.emulator.cpu.translate.Emitter.LEFT;
import static grade.emulator.cpu.translate.Emitter.X;
import static grade.emulator.cpu.translate.Emitter.Y;
import static grade.emulator.cpu.translate.Emitter.Z;
import static org.objectweb.asm.Opcodes.*;

import grade.emulator.api.Internal;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Flags;
import org.objectweb.asm.Label;

/**
 * Writes the bytecode for one instruction that does not jump. No register or flag may change before the last step that
 * can fault, because the interpreter will then run the instruction again.
 */
@Internal
public final class InstructionTranslator {
    private static final String HELPERS = "grade/emulator/cpu/translate/TranslationHelpers";
    private static final String ON_CPU = "(Lgrade/emulator/cpu/state/Cpu;)V";

    private final Emitter out;
    private final FlagEmitter flags;

    InstructionTranslator(Emitter out, FlagEmitter flags) {
        this.out = out;
        this.flags = flags;
    }

    /** Whether the instruction can be part of a region. */
    public static boolean handles(Instruction i) {
        if (i.interpretOnly || !i.code32 || i.addressSize != 4) {
            return false;
        }
        return switch (i.op) {
            case MOV, MOVZX, MOVSX, LEA, NOP, CMOV, SETCC, CBW, CWD, CLI, CLD -> true;
            case ADD, OR, ADC, SBB, AND, SUB, XOR, CMP, TEST, INC, DEC, NOT, NEG -> true;
            case SHL, SHR, SAR -> i.source != IMMEDIATE || (i.immediate & 31) != 0;
            case MOVS, STOS -> i.repeat == 0;
            case XCHG -> i.target != MEMORY;
            case POP -> i.size == 4 && i.target != MEMORY;
            case IMUL, IMUL_IMMEDIATE, MUL, IMUL_WIDE, DIV, IDIV, PUSH, PUSHF, LEAVE -> i.size == 4;
            case JCC, JMP, JMP_INDIRECT, CALL, CALL_INDIRECT, RET -> i.size == 4;
            default -> false;
        };
    }

    void translate(Instruction i) {
        switch (i.op) {
            case NOP -> {}
            case MOV -> {
                if (i.target == MEMORY) {
                    out.address(i).source(i).write(i.size);
                } else {
                    out.source(i).setRegister(i.target, i.size);
                }
            }
            case MOVZX -> out.operand(i, i.source, i.detail).unsigned(i.detail).setRegister(i.target, i.size);
            case MOVSX -> out.operand(i, i.source, i.detail).setRegister(i.target, i.size);
            case LEA -> out.offset(i).setRegister(i.target, i.size);
            case XCHG -> out.source(i).target(i).setRegister(i.source, i.size).setRegister(i.target, i.size);
            case CBW -> out.register(EAX, i.size / 2).setRegister(EAX, i.size);
            case CWD -> out.register(EAX, i.size).constant(31).op(ISHR).setRegister(EDX, i.size);
            case PUSH -> out.source(i).store(X).push(X);
            case PUSHF ->
                flags.all().cpuField("controlFlags", "I").op(IOR).store(X).push(X);
            case POP ->
                out.register(ESP).read(4).register(ESP).plus(4).setRegister(ESP).setRegister(i.target);
            case LEAVE ->
                out.register(EBP).read(4).register(EBP).plus(4).setRegister(ESP).setRegister(EBP);
            case CLI -> out.mayFault().load(CPU).call(HELPERS, "disableInterrupts", ON_CPU);
            case CLD -> out.load(CPU).call(HELPERS, "clearDirection", ON_CPU);
            case CMOV, SETCC -> conditional(i);
            case MOVS, STOS -> string(i);
            case INC, DEC, NOT, NEG -> unary(i);
            case SHL, SHR, SAR -> shift(i);
            case IMUL, IMUL_IMMEDIATE, MUL, IMUL_WIDE -> multiply(i);
            case DIV, IDIV -> divide(i);
            case ADC, SBB -> withCarry(i);
            default -> binary(i);
        }
    }

    private void conditional(Instruction i) {
        Label skip = new Label();
        if (i.op == Op.CMOV) {
            out.source(i).store(X);
            flags.jumpUnless(i.detail, skip);
            out.setTarget(i, X).label(skip);
        } else {
            out.constant(0).store(X);
            flags.jumpUnless(i.detail, skip);
            out.constant(1).store(X).label(skip);
            out.setTarget(i, X);
        }
    }

    private void string(Instruction i) {
        out.register(EDI);
        if (i.op == Op.MOVS) {
            out.register(ESI).inSegment(i.segment).read(i.size);
        } else {
            out.register(EAX);
        }
        out.write(i.size).load(CPU).constant(i.size).call(HELPERS, "stringStep", "(Lgrade/emulator/cpu/state/Cpu;I)I");
        if (i.op == Op.MOVS) {
            out.op(DUP).register(ESI).op(IADD).setRegister(ESI);
        }
        out.register(EDI).op(IADD).setRegister(EDI);
    }

    private void binary(Instruction i) {
        int opcode = switch (i.op) {
            case ADD -> IADD;
            case SUB, CMP -> ISUB;
            case OR -> IOR;
            case XOR -> IXOR;
            default -> IAND;
        };
        boolean logic = opcode != IADD && opcode != ISUB;
        if (logic) {
            out.target(i).source(i).op(opcode).store(Z);
        } else {
            out.target(i)
                    .store(X)
                    .source(i)
                    .store(Y)
                    .load(X)
                    .load(Y)
                    .op(opcode)
                    .signed(i.size)
                    .store(Z);
        }
        if (i.op != Op.CMP && i.op != Op.TEST) {
            out.setTarget(i, Z);
        }
        if (logic) {
            flags.set(Flags.LOGIC, Z);
        } else {
            flags.set(opcode == IADD ? Flags.ADD : Flags.SUBTRACT, Z, X, Y);
        }
    }

    private void withCarry(Instruction i) {
        int opcode = i.op == Op.ADC ? IADD : ISUB;
        int plain = i.op == Op.ADC ? Flags.ADD : Flags.SUBTRACT;
        int carried = i.op == Op.ADC ? Flags.ADD_AND_CARRY : Flags.SUBTRACT_AND_BORROW;
        out.target(i).store(X).source(i).store(Y).load(X).load(Y).op(opcode);
        flags.carry().op(opcode).signed(i.size).store(Z).setTarget(i, Z);
        flags.carry().constant(carried - plain).op(IMUL).plus(plain);
        flags.set(plain, Z, X, Y);
        out.store(KIND);
        flags.forget();
    }

    private void unary(Instruction i) {
        out.target(i).store(X).load(X);
        switch (i.op) {
            case NOT -> out.constant(-1).op(IXOR);
            case NEG -> out.op(INEG);
            default -> out.plus(i.op == Op.INC ? 1 : -1);
        }
        out.signed(i.size).store(Z).setTarget(i, Z);
        if (i.op == Op.NEG) {
            out.constant(0).store(Y);
            flags.set(Flags.SUBTRACT, Z, Y, X);
        } else if (i.op != Op.NOT) {
            flags.carry().store(Y);
            flags.set(i.op == Op.INC ? Flags.INCREMENT : Flags.DECREMENT, Z, X, Y);
        }
    }

    private void shift(Instruction i) {
        int opcode = i.op == Op.SHL ? ISHL : i.op == Op.SHR ? IUSHR : ISHR;
        out.target(i).unsigned(i.op == Op.SHR ? i.size : 4).store(X);
        out.operand(i, i.source, 1).constant(31).op(IAND).store(Y);
        out.load(X).load(Y).op(opcode).signed(i.size).store(Z).setTarget(i, Z);
        Label unchanged = new Label();
        if (i.source != IMMEDIATE) {
            out.load(Y).jump(IFEQ, unchanged);
        }
        flags.set(i.op == Op.SHL ? Flags.SHIFT_LEFT : Flags.SHIFT_RIGHT, Z);
        out.load(X).load(Y).plus(-1).op(opcode).signed(i.size).store(LEFT);
        if (i.source != IMMEDIATE) {
            out.label(unchanged);
            flags.forget();
        }
    }

    private void multiply(Instruction i) {
        boolean wide = i.op == Op.MUL || i.op == Op.IMUL_WIDE;
        out.operand(i, wide ? EAX : i.source, 4).store(X);
        out.operand(i, i.op == Op.IMUL_IMMEDIATE ? IMMEDIATE : i.target, 4).store(Y);
        out.load(X).load(Y).op(IMUL).store(Z).load(Z).setRegister(wide ? EAX : i.target);
        out.load(X).load(Y).call(HELPERS, i.op == Op.MUL ? "unsignedUpperHalf" : "upperHalf", "(II)I");
        if (wide) {
            out.op(DUP).setRegister(EDX);
        }
        if (i.op != Op.MUL) {
            out.load(Z).constant(31).op(ISHR).op(IXOR);
        }
        out.store(LEFT);
        flags.set(Flags.MULTIPLY, Z);
    }

    private void divide(Instruction i) {
        out.target(i).store(Y).mayFault().register(EDX).register(EAX).load(Y);
        out.call(HELPERS, i.op == Op.DIV ? "unsignedQuotient" : "quotient", "(III)I")
                .store(Z);
        out.register(EAX).load(Z).load(Y).op(IMUL).op(ISUB).setRegister(EDX);
        out.load(Z).setRegister(EAX);
    }
}
