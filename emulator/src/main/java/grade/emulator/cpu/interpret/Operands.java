package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.decode.Instruction.IMMEDIATE;
import static grade.emulator.cpu.decode.Instruction.MEMORY;
import static grade.emulator.cpu.state.Cpu.ESP;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;

/** The interpreter's access to an instruction's operands and to the stack. Values come sign-extended. */
final class Operands {
    final Cpu cpu;
    final Mmu mmu;

    Operands(Cpu cpu, Mmu mmu) {
        this.cpu = cpu;
        this.mmu = mmu;
    }

    int offset(Instruction i) {
        int offset = cpu.regs[i.base] + (cpu.regs[i.index] << i.scale) + i.displacement;
        return i.addressSize == 4 ? offset : offset & 0xFFFF;
    }

    int linear(Instruction i) {
        return cpu.bases[i.segment] + offset(i);
    }

    int get(Instruction i, int operand, int size) {
        if (operand < MEMORY) {
            return cpu.get(operand, size);
        }
        return operand == IMMEDIATE ? i.immediate : mmu.read(linear(i), size);
    }

    int source(Instruction i) {
        return get(i, i.source, i.size);
    }

    int target(Instruction i) {
        return get(i, i.target, i.size);
    }

    void setTarget(Instruction i, int value) {
        if (i.target < MEMORY) {
            cpu.set(i.target, i.size, value);
        } else {
            mmu.write(linear(i), i.size, value);
        }
    }

    /** Stores a selector or the like: two bytes to memory, but a whole register. */
    void setTargetWord(Instruction i, int value) {
        if (i.target < MEMORY) {
            cpu.set(i.target, i.size, value);
        } else {
            mmu.write(linear(i), 2, value);
        }
    }

    int stackAddress(int pointer) {
        return cpu.bases[Cpu.SS] + (cpu.stack32 ? pointer : pointer & 0xFFFF);
    }

    void setStackPointer(int pointer) {
        cpu.set(ESP, cpu.stack32 ? 4 : 2, pointer);
    }

    void push(int size, int value) {
        int pointer = cpu.regs[ESP] - size;
        mmu.write(stackAddress(pointer), size, value);
        setStackPointer(pointer);
    }

    int pop(int size) {
        int pointer = cpu.regs[ESP];
        int value = mmu.read(stackAddress(pointer), size);
        setStackPointer(pointer + size);
        return value;
    }
}
