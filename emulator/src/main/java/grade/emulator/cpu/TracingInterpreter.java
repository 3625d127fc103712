package grade.emulator.cpu;

import static grade.emulator.cpu.decode.Instruction.MEMORY;
import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EBP;
import static grade.emulator.cpu.state.Cpu.ECX;
import static grade.emulator.cpu.state.Cpu.EDI;
import static grade.emulator.cpu.state.Cpu.EDX;
import static grade.emulator.cpu.state.Cpu.ESI;
import static grade.emulator.cpu.state.Cpu.ESP;

import grade.emulator.api.Internal;
import grade.emulator.cpu.Tracer.Action;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.interpret.Interpreter;
import grade.emulator.cpu.mmu.PageWalker;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;
import grade.emulator.memory.Ram;

/** Executes an instruction and tells a {@link Tracer} its data flow. It reads memory past the TLB, so that it leaves no mark. */
@Internal
public final class TracingInterpreter {
    private static final int FLAGS = 8;
    private static final int UNMAPPED = -1;

    /** A longer string instruction moves pages, not variables, and is left untold. */
    private static final int MAX_ELEMENTS = 256;

    private final Cpu cpu;
    private final Ram ram;
    private final Interpreter interpreter;
    private final Tracer tracer;
    private final int[] before = new int[9];
    private int eip;
    private int operandAddress;
    private int operandWord;

    TracingInterpreter(Cpu cpu, Ram ram, Interpreter interpreter, Tracer tracer) {
        this.cpu = cpu;
        this.ram = ram;
        this.interpreter = interpreter;
        this.tracer = tracer;
    }

    public boolean isWanted() {
        boolean user = cpu.privilege == 3;
        int stack = user ? load(physical(cpu.bases[Cpu.TSS] + 4), 4) - 1 : cpu.regs[ESP];
        return cpu.flat && tracer.wants(stack, user, cpu.control[3], cpu.regs[EAX]);
    }

    void execute(Instruction i) {
        System.arraycopy(cpu.regs, 0, before, 0, before.length);
        eip = cpu.eip;
        if (i.source == MEMORY || i.target == MEMORY) {
            operandAddress =
                    physical(cpu.bases[i.segment] + before[i.base] + (before[i.index] << i.scale) + i.displacement);
            operandWord = load(operandAddress, i.op == Op.MOVZX || i.op == Op.MOVSX ? i.detail : i.size);
        }
        try {
            interpreter.execute(i);
        } catch (CpuException fault) {
            readAddress(i, true);
            step(Action.FAULT, fault.address);
            throw fault;
        }
        tell(i);
    }

    private void tell(Instruction i) {
        switch (i.op) {
            case MOV, MOVZX, MOVSX -> {
                read(i, i.source, i.op == Op.MOV ? i.size : i.detail);
                finish(i, Action.COPY);
            }
            case LEA -> {
                readAddress(i, false);
                finish(i, Action.COMPUTE);
            }
            case CMOV -> {
                read(i, cpu.holds(i.detail) ? i.source : i.target, i.size);
                tracer.read(~FLAGS, 4, 0, true);
                finish(i, Action.COMPUTE);
            }
            case SETCC -> {
                tracer.read(~FLAGS, 4, 0, false);
                finish(i, Action.COMPUTE);
            }
            case PUSH -> {
                read(i, i.source, i.size);
                step(Action.COPY, 0);
                wroteMemory(physical(cpu.regs[ESP]), i.size);
            }
            case POP -> {
                readMemory(physical(before[ESP]), i.size);
                finish(i, Action.COPY);
            }
            case POPA -> {
                readMemory(physical(before[ESP] + 28), 4);
                step(Action.COPY, 0);
                wroteRegister(EAX);
            }
            case CMP, TEST -> {
                read(i, i.target, i.size);
                read(i, i.source, i.size);
                step(Action.COMPARE, 0);
                tracer.wrote(~FLAGS, 4, 0);
            }
            case ADD, OR, ADC, SBB, AND, SUB, XOR, IMUL, ROL, ROR, SHL, SHR, SAR -> binary(i);
            case INC, DEC, NOT, NEG, IMUL_IMMEDIATE -> {
                read(i, i.op == Op.IMUL_IMMEDIATE ? i.source : i.target, i.size);
                finish(i, Action.COMPUTE);
                tracer.wrote(~FLAGS, 4, 0);
            }
            case MUL, IMUL_WIDE, DIV, IDIV -> {
                readRegister(EAX, false);
                read(i, i.target, i.size);
                step(Action.COMPUTE, 0);
                wroteRegister(EAX);
                wroteRegister(EDX);
            }
            case JCC -> {
                tracer.read(~FLAGS, 4, 0, false);
                step(Action.BRANCH, cpu.eip == eip + i.length ? cpu.eip + i.immediate : eip + i.length);
            }
            case CALL, CALL_INDIRECT -> step(Action.CALL, cpu.eip);
            case RET -> {
                readRegister(EAX, false);
                step(Action.RETURN, 0);
            }
            case INT -> tracer.stepped(Action.SYSTEM_CALL, eip, before[ESP], before[EAX]);
            case MOVS, STOS -> string(i);
            default -> step(Action.OTHER, 0);
        }
    }

    private void binary(Instruction i) {
        boolean cancels = i.source == i.target && (i.op == Op.XOR || i.op == Op.SUB || i.op == Op.SBB);
        boolean constant = cancels || (i.op == Op.OR && i.source == Instruction.IMMEDIATE && i.immediate == -1);
        if (!constant) {
            read(i, i.target, i.size);
            read(i, i.source, i.size);
        }
        if (i.op == Op.SBB || i.op == Op.ADC) {
            tracer.read(~FLAGS, 4, 0, false);
        }
        finish(i, constant && i.op != Op.SBB ? Action.COPY : Action.COMPUTE);
        tracer.wrote(~FLAGS, 4, 0);
    }

    private void string(Instruction i) {
        int count = i.repeat == 0 ? 1 : before[ECX] - cpu.regs[ECX];
        int stride = (cpu.controlFlags & Flags.DF) != 0 ? -i.size : i.size;
        for (int n = 0; count <= MAX_ELEMENTS && n < count; n++) {
            if (i.op == Op.MOVS) {
                readRegister(ESI, true);
                readMemory(physical(before[ESI] + n * stride), i.size);
            } else {
                readRegister(EAX, false);
            }
            if (i.op == Op.MOVS || n == 0) {
                readRegister(EDI, true);
            }
            step(Action.COPY, 0);
            wroteMemory(physical(before[EDI] + n * stride), i.size);
        }
    }

    private void read(Instruction i, int operand, int size) {
        if (operand < MEMORY) {
            readRegister(size == 1 ? operand & 3 : operand, false);
        } else if (operand == MEMORY) {
            readAddress(i, true);
            if (operandAddress != UNMAPPED) {
                tracer.read(operandAddress, size, operandWord, false);
            }
        }
    }

    private void readAddress(Instruction i, boolean selects) {
        readRegister(i.base, selects);
        readRegister(i.index, selects);
    }

    /** The stack and frame pointers say where a variable is, and never what it holds. */
    private void readRegister(int register, boolean selects) {
        boolean framePointer = register == EBP && Integer.compareUnsigned(before[EBP] - before[ESP], 1 << 16) < 0;
        if (register != Cpu.NONE && register != ESP && !framePointer) {
            tracer.read(~register, 4, before[register], selects);
        }
    }

    private void readMemory(int address, int size) {
        if (address != UNMAPPED) {
            tracer.read(address, size, load(address, size), false);
        }
    }

    private void finish(Instruction i, Action action) {
        if (i.target == MEMORY && action == Action.COPY) {
            readAddress(i, true);
        }
        step(action, 0);
        if (i.target == MEMORY) {
            wroteMemory(operandAddress, i.size);
        } else {
            wroteRegister(i.size == 1 ? i.target & 3 : i.target);
        }
    }

    private void step(Action action, int detail) {
        tracer.stepped(action, eip, cpu.regs[ESP], detail);
    }

    private void wroteRegister(int register) {
        tracer.wrote(~register, 4, cpu.regs[register]);
    }

    private void wroteMemory(int address, int size) {
        if (address != UNMAPPED) {
            tracer.wrote(address, size, load(address, size));
        }
    }

    private int load(int address, int size) {
        if (!Ram.contains(address) || !Ram.contains(address + size - 1)) {
            return 0;
        }
        int shift = 8 * (address & 3);
        int value = ram.word(address) >>> shift;
        return Sizes.signed(shift + 8 * size > 32 ? value | (ram.word(address + 3) << (32 - shift)) : value, size);
    }

    private int physical(int linear) {
        int table = load((cpu.control[3] & PageWalker.PAGE) | ((linear >>> 22) << 2), 4);
        int entry = (table & PageWalker.LARGE) != 0
                ? table | (linear & 0x3FF000)
                : load((table & PageWalker.PAGE) | ((linear >>> 10) & 0xFFC), 4);
        int address = (entry & PageWalker.PAGE) | (linear & 0xFFF);
        return (table & entry & PageWalker.PRESENT) != 0 && Ram.contains(address) ? address : UNMAPPED;
    }
}
