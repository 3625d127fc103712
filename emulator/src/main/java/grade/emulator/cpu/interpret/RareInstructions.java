package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.AH;
import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.EBX;
import static grade.emulator.cpu.state.Cpu.ECX;
import static grade.emulator.cpu.state.Cpu.EDX;
import static grade.emulator.cpu.state.Flags.AF;
import static grade.emulator.cpu.state.Flags.CF;
import static grade.emulator.cpu.state.Flags.ZF;

import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;

/** Interprets the unprivileged instructions that compilers seldom emit. */
final class RareInstructions implements ExecutionUnit {
    private final Cpu cpu;
    private final Mmu mmu;
    private final Operands operands;

    RareInstructions(Operands operands) {
        this.cpu = operands.cpu;
        this.mmu = operands.mmu;
        this.operands = operands;
    }

    @Override
    public void execute(Instruction i) {
        switch (i.op) {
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
            case ARPL -> adjustPrivilege(i);
            case BOUND -> checkBounds(i);
            case DAA, DAS -> adjustPacked(i.op == Op.DAA ? 1 : -1);
            case AAA, AAS -> adjustUnpacked(i.op == Op.AAA ? 1 : -1);
            case XADD -> exchangeAndAdd(i);
            case CMPXCHG -> compareAndExchange(i);
            default -> convertDigits(i);
        }
    }

    private void exchangeAndAdd(Instruction i) {
        int left = operands.target(i);
        int right = operands.source(i);
        int sum = Sizes.signed(left + right, i.size);
        operands.setTarget(i, sum);
        if (i.source != i.target) {
            cpu.set(i.source, i.size, left);
        }
        cpu.setFlags(Flags.ADD, sum, left, right);
    }

    private void compareAndExchange(Instruction i) {
        int expected = cpu.get(EAX, i.size);
        int found = operands.target(i);
        operands.setTarget(i, found == expected ? operands.source(i) : found);
        if (found != expected) {
            cpu.set(EAX, i.size, found);
        }
        cpu.setFlags(Flags.SUBTRACT, Sizes.signed(expected - found, i.size), expected, found);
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
                    i,
                    i.op == Op.BSF ? Integer.numberOfTrailingZeros(value) : 31 - Integer.numberOfLeadingZeros(value));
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

    private void adjustPrivilege(Instruction i) {
        int selector = operands.get(i, i.target, 2);
        int adjusted = (selector & ~3) | Math.max(selector & 3, cpu.regs[i.source] & 3);
        if (i.target == Instruction.MEMORY) {
            mmu.write(operands.linear(i), 2, adjusted);
        } else {
            cpu.set(i.target, 2, adjusted);
        }
        cpu.changeFlags(ZF, adjusted != selector ? ZF : 0);
    }

    private void checkBounds(Instruction i) {
        int lower = mmu.read(operands.linear(i), i.size);
        int upper = mmu.read(operands.linear(i) + i.size, i.size);
        int index = operands.target(i);
        if (index < lower || index > upper) {
            throw CpuException.of(CpuException.BOUND);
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
            throw CpuException.of(CpuException.DIVIDE);
        } else {
            cpu.set(EAX, 2, ((low / i.immediate) << 8) | (low % i.immediate));
        }
        cpu.setFlags(Flags.LOGIC, cpu.get(EAX, 1), 0, 0);
    }
}
