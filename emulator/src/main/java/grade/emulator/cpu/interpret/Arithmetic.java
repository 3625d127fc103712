package grade.emulator.cpu.interpret;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets addition, subtraction and logic. */
final class Arithmetic implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    Arithmetic(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        int value = operands.target(i);
        switch (i.op) {
            case INC, DEC, NOT, NEG -> unary(i, value);
            default -> binary(i, value);
        }
    }

    private void binary(Instruction i, int left) {
        int right = operands.source(i);
        int kind = Flags.LOGIC;
        int result;
        switch (i.op) {
            case ADD, ADC -> {
                int carry = i.op == Op.ADC ? cpu.carry() : 0;
                kind = carry == 0 ? Flags.ADD : Flags.ADD_AND_CARRY;
                result = left + right + carry;
            }
            case SUB, CMP, SBB -> {
                int borrow = i.op == Op.SBB ? cpu.carry() : 0;
                kind = borrow == 0 ? Flags.SUBTRACT : Flags.SUBTRACT_AND_BORROW;
                result = left - right - borrow;
            }
            case OR -> result = left | right;
            case XOR -> result = left ^ right;
            default -> result = left & right;
        }
        if (i.op != Op.CMP && i.op != Op.TEST) {
            operands.setTarget(i, result);
        }
        cpu.setFlags(kind, Sizes.signed(result, i.size), left, right);
    }

    private void unary(Instruction i, int value) {
        int result = switch (i.op) {
            case INC -> value + 1;
            case DEC -> value - 1;
            case NEG -> -value;
            default -> ~value;
        };
        result = Sizes.signed(result, i.size);
        operands.setTarget(i, result);
        if (i.op == Op.NEG) {
            cpu.setFlags(Flags.SUBTRACT, result, 0, value);
        } else if (i.op != Op.NOT) {
            cpu.setFlags(i.op == Op.INC ? Flags.INCREMENT : Flags.DECREMENT, result, value, cpu.carry());
        }
    }
}
