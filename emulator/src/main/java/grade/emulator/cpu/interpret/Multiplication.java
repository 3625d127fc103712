package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EDX;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets multiplication and division. */
final class Multiplication implements ExecutionUnit {
    private final Cpu cpu;
    private final Operands operands;

    Multiplication(Operands operands) {
        this.cpu = operands.cpu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        switch (i.op) {
            case MUL, IMUL_WIDE -> multiplyWide(i);
            case DIV, IDIV -> divide(i);
            default -> multiply(i);
        }
    }

    private void multiply(Instruction i) {
        long product = (long) operands.source(i) * (i.op == Op.IMUL ? operands.target(i) : i.immediate);
        int result = Sizes.signed((int) product, i.size);
        operands.setTarget(i, result);
        cpu.setFlags(Flags.MULTIPLY, result, product == result ? 0 : 1, 0);
    }

    private void multiplyWide(Instruction i) {
        boolean signed = i.op == Op.IMUL_WIDE;
        long product = widen(cpu.get(EAX, i.size), i.size, signed) * widen(operands.target(i), i.size, signed);
        int low = Sizes.signed((int) product, i.size);
        cpu.set(EAX, i.size, low);
        cpu.set(upperHalf(i), i.size, (int) (product >> (8 * i.size)));
        cpu.setFlags(Flags.MULTIPLY, low, product == widen(low, i.size, signed) ? 0 : 1, 0);
    }

    private void divide(Instruction i) {
        boolean signed = i.op == Op.IDIV;
        long divisor = widen(operands.target(i), i.size, signed);
        if (divisor == 0) {
            throw CpuException.of(CpuException.DIVIDE);
        }
        long upper = widen(cpu.get(upperHalf(i), i.size), i.size, signed);
        long dividend = (upper << (8 * i.size)) | Sizes.unsigned(cpu.regs[EAX], i.size);
        long quotient = signed || dividend >= 0 ? dividend / divisor : Long.divideUnsigned(dividend, divisor);
        if (quotient != widen(Sizes.signed((int) quotient, i.size), i.size, signed)) {
            throw CpuException.of(CpuException.DIVIDE);
        }
        cpu.set(EAX, i.size, (int) quotient);
        cpu.set(upperHalf(i), i.size, (int) (dividend - quotient * divisor));
    }

    private static int upperHalf(Instruction i) {
        return i.size == 1 ? Cpu.AH : EDX;
    }

    private static long widen(int value, int size, boolean signed) {
        return signed ? value : Sizes.unsigned(value, size);
    }
}
