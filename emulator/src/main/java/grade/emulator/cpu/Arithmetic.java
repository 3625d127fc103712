package grade.emulator.cpu;

import static grade.emulator.cpu.Cpu.EAX;
import static grade.emulator.cpu.Cpu.EDX;

/** Interprets addition, logic, multiplication and division. */
final class Arithmetic {
    private final Cpu cpu;
    private final Operands operands;

    Arithmetic(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    void binary(Instruction i) {
        int left = operands.target(i);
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

    void unary(Instruction i) {
        int value = operands.target(i);
        int result =
                switch (i.op) {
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

    void multiply(Instruction i) {
        long product = (long) operands.source(i) * (i.op == Op.IMUL ? operands.target(i) : i.immediate);
        int result = Sizes.signed((int) product, i.size);
        operands.setTarget(i, result);
        cpu.setFlags(Flags.MULTIPLY, result, product == result ? 0 : 1, 0);
    }

    void multiplyWide(Instruction i) {
        boolean signed = i.op == Op.IMUL_WIDE;
        long product = widen(cpu.get(EAX, i.size), i.size, signed) * widen(operands.target(i), i.size, signed);
        int low = Sizes.signed((int) product, i.size);
        cpu.set(EAX, i.size, low);
        cpu.set(upperHalf(i), i.size, (int) (product >> (8 * i.size)));
        cpu.setFlags(Flags.MULTIPLY, low, product == widen(low, i.size, signed) ? 0 : 1, 0);
    }

    void divide(Instruction i) {
        boolean signed = i.op == Op.IDIV;
        long divisor = widen(operands.target(i), i.size, signed);
        if (divisor == 0) {
            throw Fault.of(Fault.DIVIDE);
        }
        long upper = widen(cpu.get(upperHalf(i), i.size), i.size, signed);
        long dividend = (upper << (8 * i.size)) | Sizes.unsigned(cpu.regs[EAX], i.size);
        long quotient = signed || dividend >= 0 ? dividend / divisor : Long.divideUnsigned(dividend, divisor);
        if (quotient != widen(Sizes.signed((int) quotient, i.size), i.size, signed)) {
            throw Fault.of(Fault.DIVIDE);
        }
        cpu.set(EAX, i.size, (int) quotient);
        cpu.set(upperHalf(i), i.size, (int) (dividend - quotient * divisor));
    }

    void exchangeAndAdd(Instruction i) {
        int left = operands.target(i);
        int right = operands.source(i);
        int sum = Sizes.signed(left + right, i.size);
        operands.setTarget(i, sum);
        if (i.source != i.target) {
            cpu.set(i.source, i.size, left);
        }
        cpu.setFlags(Flags.ADD, sum, left, right);
    }

    void compareAndExchange(Instruction i) {
        int expected = cpu.get(EAX, i.size);
        int found = operands.target(i);
        operands.setTarget(i, found == expected ? operands.source(i) : found);
        if (found != expected) {
            cpu.set(EAX, i.size, found);
        }
        cpu.setFlags(Flags.SUBTRACT, Sizes.signed(expected - found, i.size), expected, found);
    }

    private static int upperHalf(Instruction i) {
        return i.size == 1 ? Cpu.AH : EDX;
    }

    private static long widen(int value, int size, boolean signed) {
        return signed ? value : Sizes.unsigned(value, size);
    }
}
