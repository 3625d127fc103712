package grade.guest.embedded;

import grade.emulator.Pc;
import grade.guest.machine.Emulator;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;

/** Our own deterministic PC, running inside this JVM. */
public final class EmbeddedEmulator implements Emulator {
    @Override
    public String name() {
        return "embedded";
    }

    @Override
    public boolean deterministic() {
        return true;
    }

    @Override
    public Machine powerOn(Hardware hardware) {
        try {
            return new EmbeddedMachine(
                    new Pc(hardware.cpus(), hardware.seed(), hardware.bootDisk(), hardware.dataDisk()), null);
        } catch (RuntimeException e) {
            throw EmbeddedMachine.failure(e);
        }
    }
}
