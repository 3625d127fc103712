package grade.emulator.cpu.interpret;

import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.ECX;
import static grade.emulator.cpu.state.Cpu.EDI;
import static grade.emulator.cpu.state.Cpu.ESI;

import grade.emulator.cpu.Bus;
import grade.emulator.cpu.decode.CodePage;
import grade.emulator.cpu.decode.Instruction;
import grade.emulator.cpu.decode.Op;
import grade.emulator.cpu.mmu.Mmu;
import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.Flags;
import grade.emulator.cpu.state.Sizes;
import grade.emulator.memory.Ram;
import java.util.Arrays;

/** Interprets string instructions. Aligned fills and copies go a page at a time. */
final class StringInstructions implements ExecutionUnit {
    /** After so many elements a repeat starts over as a new instruction, so that time can pass. */
    private static final int MAX_ELEMENTS = 1 << 20;

    private static final int ELEMENTS_PER_INSTRUCTION = 8;

    private final Cpu cpu;
    private final Mmu mmu;
    private final Bus bus;
    private final Ports ports;

    StringInstructions(Cpu cpu, Mmu mmu, Bus bus, Ports ports) {
        this.cpu = cpu;
        this.mmu = mmu;
        this.bus = bus;
        this.ports = ports;
    }

    @Override
    public void execute(Instruction i) {
        if (i.op == Op.INS || i.op == Op.OUTS) {
            ports.prepare(port(), i.size);
        }
        if (i.repeat == 0) {
            element(i);
            return;
        }
        int done = 0;
        try {
            while (cpu.get(ECX, i.addressSize) != 0) {
                if (done >= MAX_ELEMENTS) {
                    cpu.eip -= i.length;
                    return;
                }
                int count = inBulk(i);
                if (count == 0) {
                    element(i);
                    count = 1;
                }
                done += count;
                cpu.set(ECX, i.addressSize, cpu.regs[ECX] - count);
                if ((i.op == Op.CMPS || i.op == Op.SCAS)
                        && (cpu.flagResult == 0) != (i.repeat == Instruction.REPEAT_WHILE_EQUAL)) {
                    return;
                }
            }
        } finally {
            cpu.budget -= done / ELEMENTS_PER_INSTRUCTION;
        }
    }

    private void element(Instruction i) {
        int size = i.size;
        int from = cpu.bases[i.segment] + (cpu.regs[ESI] & Sizes.mask(i.addressSize));
        int to = cpu.bases[Cpu.ES] + (cpu.regs[EDI] & Sizes.mask(i.addressSize));
        switch (i.op) {
            case MOVS -> mmu.write(to, size, mmu.read(from, size));
            case STOS -> mmu.write(to, size, cpu.regs[EAX]);
            case LODS -> cpu.set(EAX, size, mmu.read(from, size));
            case SCAS -> compare(mmu.read(to, size), cpu.get(EAX, size), size);
            case CMPS -> compare(mmu.read(to, size), mmu.read(from, size), size);
            case OUTS -> ports.out(port(), size, mmu.read(from, size));
            default -> {
                mmu.write(to, size, 0); // A fault must come before the device gives up its data.
                mmu.write(to, size, ports.in(port(), size));
            }
        }
        int step = (cpu.controlFlags & Flags.DF) != 0 ? -size : size;
        if (i.op != Op.STOS && i.op != Op.SCAS && i.op != Op.INS) {
            cpu.set(ESI, i.addressSize, cpu.regs[ESI] + step);
        }
        if (i.op != Op.LODS && i.op != Op.OUTS) {
            cpu.set(EDI, i.addressSize, cpu.regs[EDI] + step);
        }
    }

    private void compare(int right, int left, int size) {
        cpu.setFlags(Flags.SUBTRACT, Sizes.signed(left - right, size), left, right);
    }

    private int port() {
        return cpu.regs[Cpu.EDX] & 0xFFFF;
    }

    /** Does as many elements as it can within the present pages, and tells how many. */
    private int inBulk(Instruction i) {
        boolean copy = i.op == Op.MOVS;
        if (!(copy || i.op == Op.STOS)
                || i.addressSize != 4
                || (cpu.controlFlags & Flags.DF) != 0
                || bus.accessLog != null) {
            return 0;
        }
        int to = cpu.bases[Cpu.ES] + cpu.regs[EDI];
        int from = copy ? cpu.bases[i.segment] + cpu.regs[ESI] : to;
        int room = CodePage.SIZE - Math.max(to & 0xFFF, from & 0xFFF);
        int bytes = (int) Math.min(room, Integer.toUnsignedLong(cpu.regs[ECX]) * i.size) & ~3;
        if (bytes == 0 || ((to | from) & 3) != 0) {
            return 0;
        }
        int source = copy ? mmu.physical(from, false) : 0;
        int target = mmu.physical(to, true);
        boolean overtakes = copy && target > source && target < source + bytes;
        if (!Ram.contains(source) || !Ram.contains(target) || overtakes) {
            return 0;
        }
        if (bus.codeCache.overlaps(target, bytes)) {
            bus.codeCache.forget(target >>> 12);
        }
        if (copy) {
            int[] words = bus.ram.ownWords(target >>> 12);
            System.arraycopy(
                    bus.ram.words(source >>> 12), (source & 0xFFF) / 4, words, (target & 0xFFF) / 4, bytes / 4);
            cpu.regs[ESI] += bytes;
        } else {
            fill(
                    target,
                    bytes,
                    (cpu.regs[EAX] & Sizes.mask(i.size)) * (i.size == 1 ? 0x01010101 : i.size == 2 ? 0x10001 : 1));
        }
        cpu.regs[EDI] += bytes;
        return bytes / i.size;
    }

    private void fill(int target, int bytes, int word) {
        if (bytes == CodePage.SIZE && word == Integer.rotateLeft(word, 8)) {
            bus.ram.fill(target >>> 12, (byte) word);
        } else {
            int first = (target & 0xFFF) / 4;
            Arrays.fill(bus.ram.ownWords(target >>> 12), first, first + bytes / 4, word);
        }
    }
}
