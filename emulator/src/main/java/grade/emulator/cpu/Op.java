package grade.emulator.cpu;

/** What an instruction does, whatever its operands. Each group is the work of one {@link Unit}. */
enum Op {
    MOV, MOVZX, MOVSX, LEA, CMOV, SETCC, CBW, CWD, NOP, PAUSE, CLD, STD, XCHG,

    PUSH, POP, PUSHF, LEAVE, PUSHA, POPA, ENTER,

    JCC, JMP, JMP_INDIRECT, CALL, CALL_INDIRECT, RET, LOOP, LOOPE, LOOPNE, JCXZ,

    ADD, OR, ADC, SBB, AND, SUB, XOR, CMP, TEST, INC, DEC, NOT, NEG,

    MUL, IMUL_WIDE, IMUL, IMUL_IMMEDIATE, DIV, IDIV,

    ROL, ROR, RCL, RCR, SHL, SHR, SAR, SHLD, SHRD,

    MOVS, STOS, LODS, CMPS, SCAS, INS, OUTS,

    BT, BTS, BTR, BTC, BSF, BSR, BSWAP, XADD, CMPXCHG, CMPXCHG8B,
    DAA, DAS, AAA, AAS, AAM, AAD, XLAT, SALC, LAHF, SAHF, CLC, STC, CMC, ARPL, BOUND,

    CLI, STI, POPF, IN, OUT, HLT, INT, INTO, IRET, CPUID, RDTSC,
    JMP_FAR, CALL_FAR, RET_FAR,
    LOAD_SEGMENT, STORE_SEGMENT, PUSH_SEGMENT, POP_SEGMENT, LOAD_FAR_POINTER,
    LOAD_TABLE, STORE_TABLE, LLDT, LTR, LOAD_CONTROL, STORE_CONTROL, LMSW, SMSW, CLTS, INVLPG, WBINVD,
    /** Not an instruction on a real CPU. */
    UNDEFINED,
    /** Real instructions that are missing here. In many states they only fault, and then they do so here too. */
    X87, MMX, SSE, MISSING, MISSING_PRIVILEGED
}
