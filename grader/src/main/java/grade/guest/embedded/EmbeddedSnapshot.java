package grade.guest.embedded;

import grade.emulator.Pc;
import grade.guest.machine.DiskWrite;
import grade.guest.machine.Machine;
import grade.guest.machine.Snapshot;
import java.util.List;

/** A frozen {@link Pc}. It holds nothing but heap, so there is nothing to close. */
record EmbeddedSnapshot(Pc frozen) implements Snapshot {
    @Override
    public Machine resume(List<DiskWrite> changes) {
        try {
            return new EmbeddedMachine(copyWith(changes), () -> copyWith(changes));
        } catch (RuntimeException e) {
            throw EmbeddedMachine.failure(e);
        }
    }

    private Pc copyWith(List<DiskWrite> changes) {
        Pc copy = frozen.copy();
        for (DiskWrite change : changes) {
            copy.writeSector(change.sector(), change.content());
        }
        return copy;
    }

    @Override
    public void close() {}
}
