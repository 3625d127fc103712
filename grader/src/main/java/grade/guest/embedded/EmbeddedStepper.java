package grade.guest.embedded;

import grade.emulator.Pc;
import grade.emulator.cpu.ExecutedInstruction;
import grade.guest.machine.CpuStepper;
import grade.guest.machine.Machine;
import grade.guest.machine.Registers;
import java.util.ArrayList;
import java.util.List;

/** A {@link Pc} as a {@link CpuStepper}. */
final class EmbeddedStepper implements CpuStepper {
    private final Pc pc;
    private final Machine machine;

    EmbeddedStepper(Pc pc, Machine machine) {
        this.pc = pc;
        this.machine = machine;
    }

    @Override
    public int cpus() {
        return pc.cpus();
    }

    @Override
    public Registers registers(int cpu) {
        return machine.registers(cpu);
    }

    @Override
    public MemoryEffects step(int cpu) {
        try {
            ExecutedInstruction done = pc.step(cpu);
            return new MemoryEffects(done.atomic(), words(done.reads()), words(done.writes()));
        } catch (RuntimeException e) {
            throw EmbeddedMachine.failure(e);
        }
    }

    private static List<MemoryWord> words(List<ExecutedInstruction.RamWord> words) {
        List<MemoryWord> converted = new ArrayList<>();
        for (ExecutedInstruction.RamWord word : words) {
            converted.add(new MemoryWord(word.address(), word.mask(), word.value()));
        }
        return converted;
    }
}
