package grade.guest.qemu;

import grade.guest.machine.DiskWrite;
import grade.guest.machine.EmulatorException;
import grade.guest.machine.Machine;
import grade.guest.machine.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A frozen machine. Closed copies leave their processes here for later ones, which saves starting QEMU. */
final class QemuSnapshot implements Snapshot {
    private final MachineState state;
    private final Map<Integer, StubRegisters> reported;
    private final Deque<QemuInstance> idle = new ArrayDeque<>();
    private boolean closed;

    QemuSnapshot(QemuInstance instance, Map<Integer, StubRegisters> reported) {
        state = instance.freeze();
        this.reported = Map.copyOf(reported);
        idle.push(instance);
    }

    @Override
    public Machine resume(List<DiskWrite> changes) {
        byte[] disk = state.dataDisk().clone();
        for (DiskWrite change : changes) {
            if (change.sector() < 0 || change.sector() >= disk.length / ImageFile.SECTOR) {
                throw new EmulatorException("the data disk has no sector " + change.sector());
            }
            System.arraycopy(change.content(), 0, disk, change.sector() * ImageFile.SECTOR, ImageFile.SECTOR);
        }
        QemuInstance spare = takeIdle();
        QemuInstance instance = spare == null ? QemuInstance.ableToThaw(state) : spare;
        return new QemuMachine(instance.thaw(state, disk), this::takeBack, reported);
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(QemuInstance::close);
        idle.clear();
    }

    private synchronized @Nullable QemuInstance takeIdle() {
        if (closed) {
            throw new IllegalStateException("the snapshot is closed");
        }
        return idle.poll();
    }

    private void takeBack(QemuInstance instance) {
        if (!instance.isReusable() || !keep(instance)) {
            instance.close();
        }
    }

    private synchronized boolean keep(QemuInstance instance) {
        return !closed && idle.offerFirst(instance);
    }
}
