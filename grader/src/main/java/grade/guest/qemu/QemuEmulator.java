package grade.guest.qemu;

import grade.guest.machine.Emulator;
import grade.guest.machine.Hardware;
import grade.guest.machine.Machine;
import java.util.Map;

/** Machines on the host's qemu-system-i386. Their clocks follow the host's, so the hardware's seed has no effect. */
public final class QemuEmulator implements Emulator {
    public QemuEmulator() {}

    /** Whether QEMU, and the tools that we start it with, are on the path. */
    public static boolean installed() {
        return QemuCommand.missingProgram().isEmpty();
    }

    @Override
    public String name() {
        return "qemu";
    }

    @Override
    public boolean deterministic() {
        return false;
    }

    @Override
    public Machine powerOn(Hardware hardware) {
        return new QemuMachine(QemuInstance.powerOn(hardware), QemuInstance::close, Map.of());
    }
}
