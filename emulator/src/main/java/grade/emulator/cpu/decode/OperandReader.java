package grade.emulator.cpu.decode;

import static grade.emulator.cpu.decode.Instruction.IMMEDIATE;
import static grade.emulator.cpu.decode.Instruction.MEMORY;
import static grade.emulator.cpu.state.Cpu.EBP;
import static grade.emulator.cpu.state.Cpu.EBX;
import static grade.emulator.cpu.state.Cpu.EDI;
import static grade.emulator.cpu.state.Cpu.ESI;
import static grade.emulator.cpu.state.Cpu.ESP;
import static grade.emulator.cpu.state.Cpu.NONE;

import grade.emulator.cpu.state.Cpu;
import grade.emulator.cpu.state.CpuException;
import grade.emulator.cpu.state.Sizes;

/** Reads the parts of one instruction in order: prefixes, opcode, ModRM and immediates. */
final class OperandReader {
    static final int MAX_LENGTH = 15;
    private static final int[] BASES_16 = {EBX, EBX, EBP, EBP, ESI, EDI, EBP, EBX};
    private static final int[] INDEXES_16 = {ESI, EDI, ESI, EDI, NONE, NONE, NONE, NONE};

    final Instruction instruction = new Instruction();
    boolean locked;
    boolean sizePrefix;
    /** The two operands that the ModRM byte names. */
    int reg;

    int rm;

    private final CodeFetcher code;
    private final CodePage page;
    private final int address;
    private boolean segmentPrefix;

    OperandReader(CodeFetcher code, CodePage page, int address, boolean code32) {
        this.page = page;
        this.code = code;
        this.address = address;
        instruction.code32 = code32;
        instruction.size = code32 ? 4 : 2;
        instruction.addressSize = instruction.size;
    }

    /** Takes in any prefixes and gives the byte after them. */
    int opcode() {
        while (true) {
            int next = next();
            switch (next) {
                case 0x26, 0x2E, 0x36, 0x3E, 0x64, 0x65 -> {
                    instruction.segment = next < 0x64 ? (next >> 3) & 3 : next - 0x60;
                    segmentPrefix = true;
                }
                case 0x66 -> {
                    instruction.size = instruction.code32 ? 2 : 4;
                    sizePrefix = true;
                }
                case 0x67 -> instruction.addressSize = instruction.code32 ? 2 : 4;
                case 0xF0 -> locked = true;
                case 0xF2, 0xF3 -> instruction.repeat = next;
                default -> {
                    return next;
                }
            }
        }
    }

    int next() {
        if (instruction.length == MAX_LENGTH) {
            throw CpuException.protection(0);
        }
        int offset = (address & 0xFFF) + instruction.length++;
        return offset < CodePage.SIZE ? code.byteAt(page, offset) : code.byteAt((address & ~0xFFF) + offset);
    }

    int signed(int size) {
        int value = 0;
        for (int i = 0; i < size; i++) {
            value |= next() << (8 * i);
        }
        return Sizes.signed(value, size);
    }

    /** Reads an immediate operand. */
    int immediate(int size) {
        return constant(signed(size));
    }

    int immediate() {
        return immediate(instruction.size);
    }

    int constant(int value) {
        instruction.immediate = value;
        return IMMEDIATE;
    }

    /** Many opcodes work on bytes if their lowest bit is clear. */
    OperandReader sizedBy(int opcode) {
        if ((opcode & 1) == 0) {
            instruction.size = 1;
        }
        return this;
    }

    OperandReader modRm() {
        int modRm = next();
        int mod = modRm >> 6;
        reg = (modRm >> 3) & 7;
        rm = modRm & 7;
        if (mod == 3) {
            return this;
        }
        boolean wide = instruction.addressSize == 4;
        int base = wide ? rm : BASES_16[rm];
        if (!wide) {
            instruction.index = INDEXES_16[rm];
        } else if (rm == ESP) {
            int sib = next();
            int index = (sib >> 3) & 7;
            instruction.index = index == ESP ? NONE : index;
            instruction.scale = sib >> 6;
            base = sib & 7;
        }
        if (mod == 0 && (wide ? base == EBP : rm == 6)) {
            base = NONE;
            mod = 2;
        }
        if (mod != 0) {
            instruction.displacement = signed(mod == 1 ? 1 : instruction.addressSize);
        }
        if (!segmentPrefix && (base == EBP || base == ESP)) {
            instruction.segment = Cpu.SS;
        }
        instruction.base = base;
        rm = MEMORY;
        return this;
    }

    void emit(Op op) {
        instruction.op = op;
    }

    void emit(Op op, int target, int source) {
        instruction.op = op;
        instruction.target = target;
        instruction.source = source;
    }

    void emit(Op op, int target, int source, int detail) {
        emit(op, target, source);
        instruction.detail = detail;
    }

    void toRm(Op op) {
        emit(op, rm, reg);
    }

    void toReg(Op op) {
        emit(op, reg, rm);
    }

    /** The operation, if ModRM names memory. */
    Op ifMemory(Op op) {
        return rm == MEMORY ? op : Op.UNDEFINED;
    }
}
