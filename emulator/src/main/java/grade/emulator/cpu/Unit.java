package grade.emulator.cpu;

/**
 * Interprets one family of instructions. EIP already points past the instruction. Whoever catches a fault restores EIP
 * and ESP; nothing else may change before the last access that can fault.
 */
interface Unit {
    void execute(Instruction i);
}
