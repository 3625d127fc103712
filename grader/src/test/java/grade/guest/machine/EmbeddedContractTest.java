package grade.guest.machine;

import grade.guest.embedded.EmbeddedEmulator;

class EmbeddedContractTest extends MachineContract {
    EmbeddedContractTest() {
        super(new EmbeddedEmulator());
    }
}
