package grade.pipeline;

import grade.guest.machine.Emulator;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import java.util.function.Supplier;

/** An emulator that fails as it is told to. */
record BrokenEmulator(String name, Supplier<Machine> failure) implements Emulator {
    @Override
    public boolean deterministic() {
        return name.equals("embedded");
    }

    @Override
    public Machine powerOn(Hardware hardware) {
        return failure.get();
    }
}
