package grade.emulator.cpu.interpret;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets shifts and rotations. A count of zero changes no flag. */
final class Shifts implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    Shifts(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        int count = operands.get(i, i.source, 1) & 31;
        int value = operands.target(i);
        switch (i.op) {
            case SHL, SHR, SAR -> shift(i, value, count);
            case SHLD, SHRD -> shiftDouble(i, Sizes.unsigned(value, i.size), count);
            default -> rotate(i, Sizes.unsigned(value, i.size), count);
        }
    }

    private void shift(Instruction i, int value, int count) {
        if (count == 0) {
            operands.setTarget(i, value);
        } else if (i.op == Op.SHL) {
            finish(i, Flags.SHIFT_LEFT, value << count, value << (count - 1));
        } else {
            long wide = i.op == Op.SAR ? value : Sizes.unsigned(value, i.size);
            finish(i, Flags.SHIFT_RIGHT, (int) (wide >> count), (int) (wide >> (count - 1)));
        }
    }

    private void shiftDouble(Instruction i, long value, int count) {
        long fill = Sizes.unsigned(cpu.regs[i.detail], i.size);
        if (count == 0) {
            operands.setTarget(i, (int) value);
        } else if (i.op == Op.SHLD) {
            long both = i.size == 4 ? (value << 32) | fill : (value << 48) | (fill << 32) | (value << 16);
            int down = 64 - 8 * i.size;
            finish(i, Flags.SHIFT_LEFT, (int) ((both << count) >> down), (int) ((both << (count - 1)) >> down));
        } else {
            long both = i.size == 4 ? (fill << 32) | value : (value << 32) | (fill << 16) | value;
            finish(i, Flags.SHIFT_RIGHT, (int) (both >> count), (int) (both >> (count - 1)));
        }
    }

    private void rotate(Instruction i, long operand, int count) {
        int bits = 8 * i.size;
        boolean throughCarry = i.op == Op.RCL || i.op == Op.RCR;
        boolean left = i.op == Op.ROL || i.op == Op.RCL;
        int width = throughCarry ? bits + 1 : bits;
        long value = operand | (throughCarry ? (long) cpu.carry() << bits : 0);
        int places = left ? count % width : width - count % width;
        long rotated = (value << places) | (value >>> (width - places));
        int result = Sizes.signed((int) rotated, i.size);
        operands.setTarget(i, result);
        if (throughCarry ? count % width != 0 : count != 0) {
            int top = result >>> 31;
            int carry = throughCarry ? (int) (rotated >> bits) & 1 : left ? result & 1 : top;
            int overflow = top ^ (left ? carry : (result >> (bits - 2)) & 1);
            cpu.changeFlags(Flags.CF | Flags.OF, carry | (overflow * Flags.OF));
        }
    }

    private void finish(Instruction i, int kind, int result, int oneBefore) {
        operands.setTarget(i, result);
        cpu.setFlags(kind, Sizes.signed(result, i.size), Sizes.signed(oneBefore, i.size), 0);
    }
}
