package grade.emulator.cpu.decode;

import static grade.emulator.cpu.decode.Instruction.MEMORY;

import grade.emulator.cpu.state.Cpu;

/** The map of the opcodes that follow 0x0F. */
final class ExtendedDecoder {
    private static final Op[] BIT_TESTS = {Op.BT, Op.BTS, Op.BTR, Op.BTC};

    private ExtendedDecoder() {}

    static void decode(OperandReader in) {
        int opcode = in.next();
        switch (opcode >> 3) {
            case 0x18 >> 3 -> in.modRm().emit(Op.NOP);
            case 0x40 >> 3, 0x48 >> 3 -> in.modRm().emit(Op.CMOV, in.reg, in.rm, opcode & 15);
            case 0x80 >> 3, 0x88 >> 3 -> in.emit(Op.JCC, 0, in.immediate(), opcode & 15);
            case 0x90 >> 3, 0x98 >> 3 -> in.sizedBy(0).modRm().emit(Op.SETCC, in.rm, 0, opcode & 15);
            case 0xC8 >> 3 -> in.emit(Op.BSWAP, opcode & 7, 0);
            case 0x10 >> 3, 0x28 >> 3, 0x50 >> 3, 0x58 >> 3 -> in.emit(Op.SSE);
            default -> single(in, opcode);
        }
    }

    private static void single(OperandReader in, int opcode) {
        switch (opcode) {
            case 0x00 -> selectors(in.modRm());
            case 0x01 -> tables(in.modRm());
            case 0x02, 0x03, 0x34, 0xAE -> in.emit(Op.MISSING);
            case 0x21, 0x23, 0x30, 0x32, 0x33, 0x35 -> in.emit(Op.MISSING_PRIVILEGED);
            case 0x06 -> in.emit(Op.CLTS);
            case 0x08, 0x09 -> in.emit(Op.WBINVD);
            case 0x0D -> in.modRm().emit(in.ifMemory(Op.NOP));
            case 0x20, 0x22 -> {
                int modRm = in.next();
                int number = (modRm >> 3) & 7;
                Op op = opcode == 0x20 ? Op.STORE_CONTROL : Op.LOAD_CONTROL;
                in.emit(number == 1 || number > 4 ? Op.UNDEFINED : op, modRm & 7, modRm & 7, number);
            }
            case 0x31 -> in.emit(Op.RDTSC);
            case 0xA0, 0xA8 -> in.emit(Op.PUSH_SEGMENT, 0, 0, (opcode >> 3) & 7);
            case 0xA1, 0xA9 -> in.emit(Op.POP_SEGMENT, 0, 0, (opcode >> 3) & 7);
            case 0xA2 -> in.emit(Op.CPUID);
            case 0xA3, 0xAB, 0xB3, 0xBB -> in.modRm().toRm(BIT_TESTS[(opcode >> 3) & 3]);
            case 0xBA -> in.modRm().emit(in.reg < 4 ? Op.UNDEFINED : BIT_TESTS[in.reg - 4], in.rm, in.immediate(1));
            case 0xA4, 0xA5, 0xAC, 0xAD ->
                in.modRm()
                        .emit(
                                opcode < 0xAC ? Op.SHLD : Op.SHRD,
                                in.rm,
                                (opcode & 1) == 0 ? in.immediate(1) : Cpu.ECX,
                                in.reg);
            case 0xAF -> in.modRm().toReg(Op.IMUL);
            case 0xB0, 0xB1 -> in.sizedBy(opcode).modRm().toRm(Op.CMPXCHG);
            case 0xB2, 0xB4, 0xB5 -> in.modRm().emit(in.ifMemory(Op.LOAD_FAR_POINTER), in.reg, in.rm, opcode & 7);
            case 0xB6, 0xB7 -> in.modRm().emit(Op.MOVZX, in.reg, in.rm, 1 + (opcode & 1));
            case 0xBE, 0xBF -> in.modRm().emit(Op.MOVSX, in.reg, in.rm, 1 + (opcode & 1));
            case 0xBC -> in.modRm().toReg(Op.BSF);
            case 0xBD -> in.modRm().toReg(Op.BSR);
            case 0xC0, 0xC1 -> in.sizedBy(opcode).modRm().toRm(Op.XADD);
            case 0xC7 -> in.modRm().toRm(in.reg == 1 ? in.ifMemory(Op.CMPXCHG8B) : Op.UNDEFINED);
            case 0xC2, 0xC6 -> in.emit(Op.SSE);
            case 0xC3 -> in.modRm().toRm(in.ifMemory(Op.MOV));
            default -> in.emit(isPacked(opcode) ? packed(in) : Op.UNDEFINED);
        }
    }

    private static boolean isPacked(int opcode) {
        return (opcode >= 0x60 && opcode < 0x80)
                || opcode == 0xC4
                || opcode == 0xC5
                || (opcode >= 0xD0 && opcode < 0xFF);
    }

    private static Op packed(OperandReader in) {
        return in.sizePrefix || in.instruction.repeat != 0 ? Op.SSE : Op.MMX;
    }

    private static void selectors(OperandReader in) {
        switch (in.reg) {
            case 0, 1 -> in.emit(Op.STORE_SEGMENT, in.rm, 0, Cpu.LDT + in.reg);
            case 2 -> in.emit(Op.LLDT, 0, in.rm);
            case 3 -> in.emit(Op.LTR, 0, in.rm);
            case 4, 5 -> in.emit(Op.MISSING);
            default -> in.emit(Op.UNDEFINED);
        }
    }

    private static void tables(OperandReader in) {
        switch (in.reg) {
            case 0, 1 -> in.emit(in.ifMemory(Op.STORE_TABLE), MEMORY, 0, Cpu.GDT + in.reg);
            case 2, 3 -> in.emit(in.ifMemory(Op.LOAD_TABLE), 0, MEMORY, Cpu.GDT + in.reg - 2);
            case 4 -> in.emit(Op.SMSW, in.rm, 0);
            case 6 -> in.emit(Op.LMSW, 0, in.rm);
            case 7 -> in.emit(in.ifMemory(Op.INVLPG));
            default -> in.emit(Op.UNDEFINED);
        }
    }
}
