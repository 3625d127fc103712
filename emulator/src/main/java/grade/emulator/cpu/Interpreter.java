package grade.emulator.cpu;

import static grade.emulator.cpu.Cpu.EAX;
import static grade.emulator.cpu.Cpu.EBP;
import static grade.emulator.cpu.Cpu.EDX;

/**
 * Executes the everyday instructions and passes on the rest. EIP already points past the instruction. Whoever catches a
 * fault restores EIP and ESP; nothing else may change before the last access that can fault.
 */
final class Interpreter {
    private final Cpu cpu;
    private final Operands operands;
    private final Arithmetic arithmetic;
    private final Shifts shifts;
    private final Strings strings;
    private final RareInstructions rare;
    private final SystemInstructions system;

    Interpreter(Operands operands, Strings strings, SystemInstructions system) {
        this.cpu = operands.cpu;
        this.operands = operands;
        this.strings = strings;
        this.system = system;
        arithmetic = new Arithmetic(operands);
        shifts = new Shifts(operands);
        rare = new RareInstructions(operands);
    }

    /** Tells whether a region of translated code might start after this instruction. */
    boolean execute(Instruction i) {
        switch (i.op) {
            case MOV -> operands.setTarget(i, operands.source(i));
            case MOVZX -> cpu.set(i.target, i.size, operands.get(i, i.source, i.detail) & Sizes.mask(i.detail));
            case MOVSX -> cpu.set(i.target, i.size, operands.get(i, i.source, i.detail));
            case LEA -> cpu.set(i.target, i.size, operands.offset(i));
            case PUSH -> operands.push(i.size, operands.source(i));
            case POP -> operands.setTarget(i, operands.pop(i.size));
            case ADD, OR, ADC, SBB, AND, SUB, XOR, CMP, TEST -> arithmetic.binary(i);
            case INC, DEC, NOT, NEG -> arithmetic.unary(i);
            case SHL, SHR, SAR -> shifts.shift(i);
            case IMUL, IMUL_IMMEDIATE -> arithmetic.multiply(i);
            case NOP -> {}
            case LEAVE -> {
                operands.setStackPointer(cpu.regs[EBP]);
                cpu.set(EBP, i.size, operands.pop(i.size));
            }
            case JCC -> {
                if (cpu.holds(i.detail)) {
                    jump(i, cpu.eip + i.immediate);
                }
                return true;
            }
            case JMP, JMP_INDIRECT, CALL, CALL_INDIRECT -> {
                int target = i.source == Instruction.IMMEDIATE ? cpu.eip + i.immediate : operands.source(i);
                if (i.op == Op.CALL || i.op == Op.CALL_INDIRECT) {
                    operands.push(i.size, cpu.eip);
                }
                jump(i, target);
                return true;
            }
            case RET -> {
                jump(i, operands.pop(i.size));
                operands.setStackPointer(cpu.regs[Cpu.ESP] + i.immediate);
                return true;
            }
            default -> {
                executeOther(i);
                return true;
            }
        }
        return i.interpretOnly;
    }

    private void executeOther(Instruction i) {
        switch (i.op) {
            case CMOV -> {
                int value = operands.source(i);
                if (cpu.holds(i.detail)) {
                    cpu.set(i.target, i.size, value);
                }
            }
            case SETCC -> operands.setTarget(i, cpu.holds(i.detail) ? 1 : 0);
            case CBW -> cpu.set(EAX, i.size, cpu.get(EAX, i.size / 2));
            case CWD -> cpu.set(EDX, i.size, cpu.get(EAX, i.size) >> 31);
            case PUSHF -> operands.push(i.size, cpu.eflags());
            case CLD -> cpu.controlFlags &= ~Flags.DF;
            case STD -> cpu.controlFlags |= Flags.DF;
            case XCHG -> exchange(i);
            case PAUSE -> yieldTurn();
            case MUL, IMUL_WIDE -> arithmetic.multiplyWide(i);
            case DIV, IDIV -> arithmetic.divide(i);
            case XADD -> arithmetic.exchangeAndAdd(i);
            case CMPXCHG -> arithmetic.compareAndExchange(i);
            case ROL, ROR, RCL, RCR -> shifts.rotate(i);
            case SHLD, SHRD -> shifts.shiftDouble(i);
            case MOVS, STOS, LODS, CMPS, SCAS, INS, OUTS -> strings.execute(i);
            case LOOP, LOOPE, LOOPNE, JCXZ -> loop(i);
            default -> {
                if (!rare.execute(i)) {
                    system.execute(i);
                }
            }
        }
    }

    private void jump(Instruction i, int target) {
        cpu.eip = i.size == 4 ? target : target & 0xFFFF;
    }

    private void loop(Instruction i) {
        int count = cpu.get(Cpu.ECX, i.addressSize);
        boolean taken = count == 0;
        if (i.op != Op.JCXZ) {
            cpu.set(Cpu.ECX, i.addressSize, count - 1);
            taken = count != 1 && (i.op == Op.LOOP || (i.op == Op.LOOPE) == ((cpu.eflags() & Flags.ZF) != 0));
        }
        if (taken) {
            jump(i, cpu.eip + i.immediate);
        }
    }

    private void exchange(Instruction i) {
        int old = operands.target(i);
        int value = operands.source(i);
        operands.setTarget(i, value);
        cpu.set(i.source, i.size, old);
        if (i.target == Instruction.MEMORY && old == value && old != 0) {
            yieldTurn(); // Most likely a lock that another CPU holds.
        }
    }

    private void yieldTurn() {
        cpu.yielding = true;
        cpu.attention = true;
    }
}
