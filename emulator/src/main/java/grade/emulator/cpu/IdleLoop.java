package grade.emulator.cpu;

import grade.emulator.cpu.mmu.WordSet;
import grade.emulator.cpu.state.Cpu;

/**
 * Proof that a CPU gets nowhere: from these registers, with these inputs in RAM, it writes the outputs and comes back to
 * the same registers and inputs, without touching a device.
 */
record IdleLoop(Cpu registers, WordSet inputs, WordSet outputs) {
    /** For a CPU that has the loop's registers: if the proof still holds, has the effect of going round. */
    boolean goRound(Bus bus) {
        if (!inputs.isIn(bus.ram)) {
            return false;
        }
        outputs.writeTo(bus);
        return true;
    }
}
