package grade.emulator.cpu.translate;

import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Flags;

/** Called from translated code, for steps that are clearer in Java than in bytecode. */
final class TranslationHelpers {
    private TranslationHelpers() {}

    static void disableInterrupts(Cpu cpu) {
        if (cpu.privilege > cpu.ioPrivilege()) {
            throw CpuException.handBack();
        }
        cpu.controlFlags &= ~Flags.IF;
    }

    static void clearDirection(Cpu cpu) {
        cpu.controlFlags &= ~Flags.DF;
    }

    static int stringStep(Cpu cpu, int size) {
        return (cpu.controlFlags & Flags.DF) != 0 ? -size : size;
    }

    static int upperHalf(int left, int right) {
        return (int) (((long) left * right) >> 32);
    }

    static int unsignedUpperHalf(int left, int right) {
        return (int) ((Integer.toUnsignedLong(left) * Integer.toUnsignedLong(right)) >>> 32);
    }

    static int quotient(int upper, int lower, int divisor) {
        long quotient = divisor == 0 ? Long.MAX_VALUE : join(upper, lower) / divisor;
        if (quotient != (int) quotient) {
            throw CpuException.handBack();
        }
        return (int) quotient;
    }

    static int unsignedQuotient(int upper, int lower, int divisor) {
        if (Integer.compareUnsigned(upper, divisor) >= 0) {
            throw CpuException.handBack();
        }
        return (int) Long.divideUnsigned(join(upper, lower), Integer.toUnsignedLong(divisor));
    }

    private static long join(int upper, int lower) {
        return ((long) upper << 32) | Integer.toUnsignedLong(lower);
    }
}
