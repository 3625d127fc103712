package grade.emulator.cpu.interpret;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets near jumps, calls and returns. */
final class Jumps implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    Jumps(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        int target = cpu.eip + i.immediate;
        boolean taken = true;
        switch (i.op) {
            case JCC -> taken = cpu.holds(i.detail);
            case JMP_INDIRECT, CALL_INDIRECT -> target = operands.source(i);
            case RET -> {
                target = operands.pop(i.size);
                operands.setStackPointer(cpu.regs[Cpu.ESP] + i.immediate);
            }
            case JCXZ -> taken = cpu.get(Cpu.ECX, i.addressSize) == 0;
            case LOOP, LOOPE, LOOPNE -> taken = countDown(i);
            default -> {}
        }
        if (i.op == Op.CALL || i.op == Op.CALL_INDIRECT) {
            operands.push(i.size, cpu.eip);
        }
        if (taken) {
            cpu.eip = target & Sizes.mask(i.size);
        }
    }

    private boolean countDown(Instruction i) {
        int count = cpu.get(Cpu.ECX, i.addressSize) - 1;
        cpu.set(Cpu.ECX, i.addressSize, count);
        return count != 0 && (i.op == Op.LOOP || (i.op == Op.LOOPE) == ((cpu.eflags() & Flags.ZF) != 0));
    }
}
