package grade.emulator.cpu.interpret;

import grade.emulator.cpu.decode.Instruction;

/**
 * Interprets one family of instructions. EIP already points past the instruction. Whoever catches a fault restores EIP
 * and ESP; nothing else may change before the last access that can fault.
 */
interface ExecutionUnit {
    void execute(Instruction i);
}
