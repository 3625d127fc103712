package grade.guest.machine;

import grade.guest.qemu.QemuEmulator;

class QemuContractTest extends MachineContract {
    QemuContractTest() {
        super(new QemuEmulator());
    }
}
