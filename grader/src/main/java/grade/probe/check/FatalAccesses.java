package grade.probe.check;

import grade.guest.AddressSpace;
import grade.guest.Call;
import grade.guest.Guest;
import grade.guest.GuestProcess;
import grade.support.Internal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The checks that a process is killed by a read or a write. Its parent waits for it, so there is one at a time. */
@Internal
public final class FatalAccesses {
    private @Nullable AnnouncedAccess announced;

    private record AnnouncedAccess(String what, GuestProcess process, int address, boolean write, int faultsBefore) {}

    /** The caller is about to touch the address in the first operand; the second says whether it writes. */
    public void announce(Checkpoint point) {
        GuestProcess process = point.call().process();
        announced =
                new AnnouncedAccess(point.text(), process, point.operand(0), point.operand(1) != 0, process.faults());
    }

    public boolean awaitsDeathOf(GuestProcess process) {
        return announced != null && announced.process().equals(process);
    }

    /** The caller lives on after its access. */
    public CheckResult survived(Checkpoint point) {
        int address = point.operand(0);
        Optional<AddressSpace.Page> page = point.space().page(address);
        String why;
        if (announced != null && announced.process().faults() > announced.faultsBefore()) {
            why = "It faulted, and the kernel let it go on.";
        } else if (page.isEmpty() || (point.operand(1) != 0 && !page.get().userWritable())) {
            why = "Its page table forbids that, but the CPU still had the old entry in its TLB.";
        } else {
            why = "Its page table allows that: the page leads to frame "
                    + Call.hex(page.get().frame()) + ".";
        }
        return CheckResult.failed(
                point.text(),
                point.text() + ": the process should have been killed, but it "
                        + (point.operand(1) != 0 ? "wrote to " : "read ") + Call.hex(address) + " and went on. " + why);
    }

    /** The parent has seen its child end. Empty if the child did not get as far as its access. */
    public Optional<CheckResult> reaped(Guest guest) {
        AnnouncedAccess access = announced;
        announced = null;
        if (access == null || access.process().faults() == access.faultsBefore()) {
            return Optional.empty();
        }
        guest.acceptDeathOf(access.process());
        return Optional.of(CheckResult.of(
                access.what(),
                true,
                access.what() + ": the process was killed for " + (access.write() ? "writing to " : "reading ")
                        + Call.hex(access.address()) + "."));
    }
}
