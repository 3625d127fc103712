package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EDX;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets the instructions that only move data. */
final class Moves implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    Moves(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        switch (i.op) {
            case MOV -> operands.setTarget(i, operands.source(i));
            case MOVZX, MOVSX -> {
                int value = operands.get(i, i.source, i.detail);
                cpu.set(i.target, i.size, i.op == Op.MOVZX ? value & Sizes.mask(i.detail) : value);
            }
            case LEA -> cpu.set(i.target, i.size, operands.offset(i));
            case CMOV -> {
                int value = operands.source(i);
                if (cpu.holds(i.detail)) {
                    cpu.set(i.target, i.size, value);
                }
            }
            case SETCC -> operands.setTarget(i, cpu.holds(i.detail) ? 1 : 0);
            case CBW -> cpu.set(EAX, i.size, cpu.get(EAX, i.size / 2));
            case CWD -> cpu.set(EDX, i.size, cpu.get(EAX, i.size) >> 31);
            case CLD -> cpu.controlFlags &= ~Flags.DF;
            case STD -> cpu.controlFlags |= Flags.DF;
            case XCHG -> exchange(i);
            case PAUSE -> cpu.spin();
            default -> {}
        }
    }

    private void exchange(Instruction i) {
        int old = operands.target(i);
        int value = cpu.get(i.source, i.size);
        operands.setTarget(i, value);
        cpu.set(i.source, i.size, old);
        if (i.target == Instruction.MEMORY && old == value && old != 0) {
            cpu.spin(); // Most likely a lock that another CPU holds.
        }
    }
}
