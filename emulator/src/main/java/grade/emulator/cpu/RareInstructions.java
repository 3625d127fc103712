package grade.emulator.cpu;

import static grade.emulator.cpu.Cpu.AH;
import static grade.emulator.cpu.Cpu.EAX;
import static grade.emulator.cpu.Cpu.EBP;
import static grade.emulator.cpu.Cpu.EBX;
import static grade.emulator.cpu.Cpu.ECX;
import static grade.emulator.cpu.Cpu.EDX;
import static grade.emulator.cpu.Cpu.ESP;
import static grade.emulator.cpu.Flags.AF;
import static grade.emulator.cpu.Flags.CF;
import static grade.emulator.cpu.Flags.ZF;

/** Interprets the unprivileged instructions that compilers seldom emit. */
final class RareInstructions {
    private final Cpu cpu;
    private final Mmu mmu;
    private final Operands operands;

    RareInstructions(Operands operands) {
        this.cpu = operands.cpu;
        this.mmu = operands.mmu;
        this.operands = operands;
    }

    /** Tells whether the instruction was one of these. */
    boolean execute(Instruction i) {
        switch (i.op) {
            case PUSHA -> pushAll(i.size);
            case POPA -> popAll(i.size);
            case ENTER -> enter(i);
            case BT, BTS, BTR, BTC -> testBit(i);
            case BSF, BSR -> scanBits(i);
            case BSWAP -> cpu.regs[i.target] = Integer.reverseBytes(cpu.regs[i.target]);
            case CMPXCHG8B -> compareAndExchange8(operands.linear(i));
            case XLAT -> {
                int offset = (cpu.regs[EBX] + (cpu.regs[EAX] & 0xFF)) & Sizes.mask(i.addressSize);
                cpu.set(EAX, 1, mmu.read(cpu.bases[i.segment] + offset, 1));
            }
            case SALC -> cpu.set(EAX, 1, -cpu.carry());
            case LAHF -> cpu.set(AH, 1, cpu.eflags());
            case SAHF -> cpu.changeFlags(0xFF, cpu.get(AH, 1));
            case CLC -> cpu.changeFlags(CF, 0);
            case STC -> cpu.changeFlags(CF, CF);
            case CMC -> cpu.changeFlags(CF, ~cpu.carry());
            case BOUND -> checkBounds(i);
            case DAA, DAS -> adjustPacked(i.op == Op.DAA ? 1 : -1);
            case AAA, AAS -> adjustUnpacked(i.op == Op.AAA ? 1 : -1);
            case AAM, AAD -> convertDigits(i);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void pushAll(int size) {
        int pointer = cpu.regs[ESP] - 8 * size;
        for (int slot = 0; slot < 8; slot++) {
            mmu.write(operands.stackAddress(pointer + slot * size), size, cpu.regs[7 - slot]);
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
            operands.push(i.size, mmu.read(operands.stackAddress(cpu.regs[EBP] - level * i.size), i.size));
        }
        if (i.detail > 0) {
            operands.push(i.size, frame);
        }
        cpu.set(EBP, i.size, frame);
        operands.setStackPointer(cpu.regs[ESP] - i.immediate);
    }

    private void testBit(Instruction i) {
        int number = operands.source(i);
        int bit = 1 << (number & (8 * i.size - 1));
        boolean inMemory = i.target == Instruction.MEMORY;
        int beyond = i.source == Instruction.IMMEDIATE ? 0 : (number >> 3) & -i.size;
        int address = cpu.bases[i.segment] + ((operands.offset(i) + beyond) & Sizes.mask(i.addressSize));
        int value = inMemory ? mmu.read(address, i.size) : operands.target(i);
        if (i.op != Op.BT) {
            int changed = i.op == Op.BTS ? value | bit : i.op == Op.BTR ? value & ~bit : value ^ bit;
            if (inMemory) {
                mmu.write(address, i.size, changed);
            } else {
                operands.setTarget(i, changed);
            }
        }
        cpu.changeFlags(CF, (value & bit) != 0 ? CF : 0);
    }

    private void scanBits(Instruction i) {
        int value = operands.source(i) & Sizes.mask(i.size);
        if (value != 0) {
            operands.setTarget(
                    i, i.op == Op.BSF ? Integer.numberOfTrailingZeros(value) : 31 - Integer.numberOfLeadingZeros(value));
        }
        cpu.setFlags(Flags.LOGIC, Sizes.signed(value, i.size), 0, 0);
    }

    private void compareAndExchange8(int address) {
        int low = mmu.read(address, 4);
        int high = mmu.read(address + 4, 4);
        boolean equal = low == cpu.regs[EAX] && high == cpu.regs[EDX];
        mmu.physical(address + 7, true);
        mmu.write(address, 4, equal ? cpu.regs[EBX] : low);
        mmu.write(address + 4, 4, equal ? cpu.regs[ECX] : high);
        cpu.regs[EAX] = low;
        cpu.regs[EDX] = high;
        cpu.changeFlags(ZF, equal ? ZF : 0);
    }

    private void checkBounds(Instruction i) {
        int lower = mmu.read(operands.linear(i), i.size);
        int upper = mmu.read(operands.linear(i) + i.size, i.size);
        int index = operands.target(i);
        if (index < lower || index > upper) {
            throw Fault.of(Fault.BOUND);
        }
    }

    private void adjustPacked(int sign) {
        int old = cpu.regs[EAX] & 0xFF;
        int value = old;
        int flags = 0;
        if ((old & 15) > 9 || (cpu.eflags() & AF) != 0) {
            value += 6 * sign;
            flags = value < 0 ? AF | CF : AF;
        }
        if (old > 0x99 || cpu.carry() != 0) {
            value += 0x60 * sign;
            flags |= CF;
        }
        cpu.set(EAX, 1, value);
        cpu.setArithmeticFlags(flags | Flags.ofResult((byte) value));
    }

    private void adjustUnpacked(int sign) {
        boolean adjust = (cpu.regs[EAX] & 15) > 9 || (cpu.eflags() & AF) != 0;
        cpu.set(EAX, 2, (cpu.regs[EAX] + (adjust ? 0x106 * sign : 0)) & 0xFF0F);
        cpu.changeFlags(AF | CF, adjust ? AF | CF : 0);
    }

    private void convertDigits(Instruction i) {
        int low = cpu.regs[EAX] & 0xFF;
        if (i.op == Op.AAD) {
            cpu.set(EAX, 2, (low + cpu.get(AH, 1) * i.immediate) & 0xFF);
        } else if (i.immediate == 0) {
            throw Fault.of(Fault.DIVIDE);
        } else {
            cpu.set(EAX, 2, ((low / i.immediate) << 8) | (low % i.immediate));
        }
        cpu.setFlags(Flags.LOGIC, cpu.get(EAX, 1), 0, 0);
    }
}
