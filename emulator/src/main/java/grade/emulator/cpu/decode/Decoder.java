package grade.emulator.cpu.decode;

import static grade.emulator.cpu.decode.Instruction.MEMORY;
import static grade.emulator.cpu.state.Cpu.EAX;
import static grade.emulator.cpu.state.Cpu.ECX;
import static grade.emulator.cpu.state.Cpu.EDX;

import grade.emulator.cpu.state.Cpu;
import java.util.EnumSet;
import java.util.Set;

/** The one-byte opcode map. */
final class Decoder {
    private static final Op[] ARITHMETIC = {Op.ADD, Op.OR, Op.ADC, Op.SBB, Op.AND, Op.SUB, Op.XOR, Op.CMP};
    private static final Op[] SHIFTS = {Op.ROL, Op.ROR, Op.RCL, Op.RCR, Op.SHL, Op.SHR, Op.SHL, Op.SAR};
    private static final Op[] UNARY = {Op.TEST, Op.UNDEFINED, Op.NOT, Op.NEG, Op.MUL, Op.IMUL_WIDE, Op.DIV, Op.IDIV};
    private static final Op[] DECIMAL = {Op.DAA, Op.DAS, Op.AAA, Op.AAS};
    private static final Op[] LOOPS = {Op.LOOPNE, Op.LOOPE, Op.LOOP, Op.JCXZ};
    private static final Op[] FLAG_CHANGES = {Op.CLC, Op.STC, Op.CLI, Op.STI, Op.CLD, Op.STD};
    private static final Set<Op> LOCKABLE = EnumSet.of(
            Op.ADD,
            Op.OR,
            Op.ADC,
            Op.SBB,
            Op.AND,
            Op.SUB,
            Op.XOR,
            Op.INC,
            Op.DEC,
            Op.NOT,
            Op.NEG,
            Op.BTS,
            Op.BTR,
            Op.BTC,
            Op.XCHG,
            Op.XADD,
            Op.CMPXCHG,
            Op.CMPXCHG8B);

    private Decoder() {}

    static Instruction decode(OperandReader in) {
        int opcode = in.opcode();
        if (opcode == 0x0F) {
            ExtendedDecoder.decode(in);
        } else if (opcode < 0x40) {
            arithmetic(in, opcode);
        } else if (opcode < 0x60 || (opcode >= 0x70 && opcode < 0x80) || (opcode >= 0xB0 && opcode < 0xC0)) {
            row(in, opcode);
        } else if (opcode < 0xC0) {
            data(in, opcode);
        } else {
            control(in, opcode);
        }
        Instruction instruction = in.instruction;
        instruction.locked = in.locked;
        if (in.locked && !(instruction.target == MEMORY && LOCKABLE.contains(instruction.op))) {
            instruction.op = Op.UNDEFINED;
        }
        return instruction;
    }

    private static void arithmetic(OperandReader in, int opcode) {
        int row = opcode >> 3;
        switch (opcode & 7) {
            case 0, 1 -> in.sizedBy(opcode).modRm().toRm(ARITHMETIC[row]);
            case 2, 3 -> in.sizedBy(opcode).modRm().toReg(ARITHMETIC[row]);
            case 4, 5 -> in.sizedBy(opcode).emit(ARITHMETIC[row], EAX, in.immediate());
            case 6 -> in.emit(Op.PUSH_SEGMENT, 0, 0, row);
            default -> in.emit(row < 4 ? Op.POP_SEGMENT : DECIMAL[row - 4], 0, 0, row);
        }
    }

    /** Opcodes whose low bits are a register or a condition. */
    private static void row(OperandReader in, int opcode) {
        int register = opcode & 7;
        switch (opcode & ~7) {
            case 0x40 -> in.emit(Op.INC, register, 0);
            case 0x48 -> in.emit(Op.DEC, register, 0);
            case 0x50 -> in.emit(Op.PUSH, 0, register);
            case 0x58 -> in.emit(Op.POP, register, 0);
            case 0xB0, 0xB8 -> in.sizedBy(opcode >> 3).emit(Op.MOV, register, in.immediate());
            default -> in.emit(Op.JCC, 0, in.immediate(1), opcode & 15);
        }
    }

    private static void data(OperandReader in, int opcode) {
        switch (opcode) {
            case 0x60 -> in.emit(Op.PUSHA);
            case 0x61 -> in.emit(Op.POPA);
            case 0x62 -> in.modRm().toReg(in.ifMemory(Op.BOUND));
            case 0x63 -> in.modRm().toRm(Op.ARPL);
            case 0x68 -> in.emit(Op.PUSH, 0, in.immediate());
            case 0x6A -> in.emit(Op.PUSH, 0, in.immediate(1));
            case 0x69, 0x6B -> {
                in.modRm().toReg(Op.IMUL_IMMEDIATE);
                in.instruction.immediate = in.signed(opcode == 0x6B ? 1 : in.instruction.size);
            }
            case 0x6C, 0x6D -> in.sizedBy(opcode).emit(Op.INS);
            case 0x6E, 0x6F -> in.sizedBy(opcode).emit(Op.OUTS);
            case 0x80, 0x81, 0x82 -> in.sizedBy(opcode).modRm().emit(ARITHMETIC[in.reg], in.rm, in.immediate());
            case 0x83 -> in.modRm().emit(ARITHMETIC[in.reg], in.rm, in.immediate(1));
            case 0x84, 0x85 -> in.sizedBy(opcode).modRm().toRm(Op.TEST);
            case 0x86, 0x87 -> in.sizedBy(opcode).modRm().toRm(Op.XCHG);
            case 0x88, 0x89 -> in.sizedBy(opcode).modRm().toRm(Op.MOV);
            case 0x8A, 0x8B -> in.sizedBy(opcode).modRm().toReg(Op.MOV);
            case 0x8C -> in.modRm().emit(in.reg <= Cpu.GS ? Op.STORE_SEGMENT : Op.UNDEFINED, in.rm, 0, in.reg);
            case 0x8D -> in.modRm().toReg(in.ifMemory(Op.LEA));
            case 0x8E ->
                in.modRm()
                        .emit(in.reg <= Cpu.GS && in.reg != Cpu.CS ? Op.LOAD_SEGMENT : Op.UNDEFINED, 0, in.rm, in.reg);
            case 0x8F -> in.modRm().emit(in.reg == 0 ? Op.POP : Op.UNDEFINED, in.rm, 0);
            case 0x90 -> in.emit(in.instruction.repeat == Instruction.REPEAT_WHILE_EQUAL ? Op.PAUSE : Op.NOP);
            case 0x91, 0x92, 0x93, 0x94, 0x95, 0x96, 0x97 -> in.emit(Op.XCHG, opcode & 7, EAX);
            case 0x98 -> in.emit(Op.CBW);
            case 0x99 -> in.emit(Op.CWD);
            case 0x9A -> in.emit(Op.CALL_FAR, 0, in.immediate(), in.signed(2));
            case 0x9B -> in.emit(Op.NOP);
            case 0x9C -> in.emit(Op.PUSHF);
            case 0x9D -> in.emit(Op.POPF);
            case 0x9E -> in.emit(Op.SAHF);
            case 0x9F -> in.emit(Op.LAHF);
            case 0xA0, 0xA1, 0xA2, 0xA3 -> {
                in.instruction.displacement = in.signed(in.instruction.addressSize);
                in.sizedBy(opcode).emit(Op.MOV, opcode < 0xA2 ? EAX : MEMORY, opcode < 0xA2 ? MEMORY : EAX);
            }
            case 0xA4, 0xA5 -> in.sizedBy(opcode).emit(Op.MOVS);
            case 0xA6, 0xA7 -> in.sizedBy(opcode).emit(Op.CMPS);
            case 0xA8, 0xA9 -> in.sizedBy(opcode).emit(Op.TEST, EAX, in.immediate());
            case 0xAA, 0xAB -> in.sizedBy(opcode).emit(Op.STOS);
            case 0xAC, 0xAD -> in.sizedBy(opcode).emit(Op.LODS);
            default -> in.sizedBy(opcode).emit(Op.SCAS);
        }
    }

    private static void control(OperandReader in, int opcode) {
        switch (opcode) {
            case 0xC0, 0xC1 -> in.sizedBy(opcode).modRm().emit(SHIFTS[in.reg], in.rm, in.immediate(1));
            case 0xD0, 0xD1 -> in.sizedBy(opcode).modRm().emit(SHIFTS[in.reg], in.rm, in.constant(1));
            case 0xD2, 0xD3 -> in.sizedBy(opcode).modRm().emit(SHIFTS[in.reg], in.rm, ECX);
            case 0xC2, 0xCA -> in.emit(opcode == 0xC2 ? Op.RET : Op.RET_FAR, 0, in.constant(in.signed(2) & 0xFFFF));
            case 0xC3 -> in.emit(Op.RET);
            case 0xCB -> in.emit(Op.RET_FAR);
            case 0xC4, 0xC5 ->
                in.modRm().emit(in.ifMemory(Op.LOAD_FAR_POINTER), in.reg, in.rm, opcode == 0xC4 ? Cpu.ES : Cpu.DS);
            case 0xC6, 0xC7 ->
                in.sizedBy(opcode).modRm().emit(in.reg == 0 ? Op.MOV : Op.UNDEFINED, in.rm, in.immediate());
            case 0xC8 -> in.emit(Op.ENTER, 0, in.constant(in.signed(2) & 0xFFFF), in.next() & 31);
            case 0xC9 -> in.emit(Op.LEAVE);
            case 0xCC -> in.emit(Op.INT, 0, in.constant(3));
            case 0xCD -> in.emit(Op.INT, 0, in.constant(in.next()));
            case 0xCE -> in.emit(Op.INTO);
            case 0xCF -> in.emit(Op.IRET);
            case 0xD4, 0xD5 -> in.emit(opcode == 0xD4 ? Op.AAM : Op.AAD, 0, in.constant(in.next()));
            case 0xD6 -> in.emit(Op.SALC);
            case 0xD7 -> in.emit(Op.XLAT);
            case 0xD8, 0xD9, 0xDA, 0xDB, 0xDC, 0xDD, 0xDE, 0xDF -> in.modRm().emit(Op.X87);
            case 0xE0, 0xE1, 0xE2, 0xE3 -> in.emit(LOOPS[opcode & 3], 0, in.immediate(1));
            case 0xE4, 0xE5, 0xE6, 0xE7, 0xEC, 0xED, 0xEE, 0xEF ->
                in.sizedBy(opcode)
                        .emit((opcode & 2) == 0 ? Op.IN : Op.OUT, 0, opcode < 0xEC ? in.constant(in.next()) : EDX);
            case 0xE8 -> in.emit(Op.CALL, 0, in.immediate());
            case 0xE9 -> in.emit(Op.JMP, 0, in.immediate());
            case 0xEA -> in.emit(Op.JMP_FAR, 0, in.immediate(), in.signed(2));
            case 0xEB -> in.emit(Op.JMP, 0, in.immediate(1));
            case 0xF4 -> in.emit(Op.HLT);
            case 0xF5 -> in.emit(Op.CMC);
            case 0xF6, 0xF7 -> in.sizedBy(opcode).modRm().emit(UNARY[in.reg], in.rm, in.reg == 0 ? in.immediate() : 0);
            case 0xF8, 0xF9, 0xFA, 0xFB, 0xFC, 0xFD -> in.emit(FLAG_CHANGES[opcode - 0xF8]);
            case 0xFE, 0xFF -> indirect(in.sizedBy(opcode).modRm());
            default -> in.emit(Op.UNDEFINED);
        }
    }

    private static void indirect(OperandReader in) {
        switch (in.instruction.size == 1 && in.reg > 1 ? 7 : in.reg) {
            case 0 -> in.emit(Op.INC, in.rm, 0);
            case 1 -> in.emit(Op.DEC, in.rm, 0);
            case 2 -> in.emit(Op.CALL_INDIRECT, 0, in.rm);
            case 3 -> in.emit(in.ifMemory(Op.CALL_FAR), 0, in.rm);
            case 4 -> in.emit(Op.JMP_INDIRECT, 0, in.rm);
            case 5 -> in.emit(in.ifMemory(Op.JMP_FAR), 0, in.rm);
            case 6 -> in.emit(Op.PUSH, 0, in.rm);
            default -> in.emit(Op.UNDEFINED);
        }
    }
}
