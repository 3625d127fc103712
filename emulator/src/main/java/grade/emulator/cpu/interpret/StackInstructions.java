package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.EBP;
import static grade.emulator.cpu.state.Cpu.ESP;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;

/** Interprets pushes, pops and stack frames. */
final class StackInstructions implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    StackInstructions(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        switch (i.op) {
            case PUSH, PUSHF -> operands.push(i.size, i.op == Op.PUSH ? operands.source(i) : cpu.eflags());
            case POP -> operands.setTarget(i, operands.pop(i.size));
            case LEAVE -> {
                operands.setStackPointer(cpu.regs[EBP]);
                cpu.set(EBP, i.size, operands.pop(i.size));
            }
            case PUSHA -> pushAll(i.size);
            case POPA -> popAll(i.size);
            default -> enter(i);
        }
    }

    private void pushAll(int size) {
        int pointer = cpu.regs[ESP] - 8 * size;
        for (int slot = 0; slot < 8; slot++) {
            operands.mmu.write(operands.stackAddress(pointer + slot * size), size, cpu.regs[7 - slot]);
        }
        operands.setStackPointer(pointer);
    }

    private void popAll(int size) {
        int[] values = new int[8];
        for (int register = 7; register >= 0; register--) {
            values[register] = operands.pop(size);
        }
        for (int register = 0; register < 8; register++) {
            if (register != ESP) {
                cpu.set(register, size, values[register]);
            }
        }
    }

    private void enter(Instruction i) {
        operands.push(i.size, cpu.regs[EBP]);
        int frame = cpu.regs[ESP];
        for (int level = 1; level < i.detail; level++) {
            operands.push(i.size, operands.mmu.read(operands.stackAddress(cpu.regs[EBP] - level * i.size), i.size));
        }
        if (i.detail > 0) {
            operands.push(i.size, frame);
        }
        cpu.set(EBP, i.size, frame);
        operands.setStackPointer(cpu.regs[ESP] - i.immediate);
    }
}
