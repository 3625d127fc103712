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
    private final Frozen state;
    private final Map<Integer, CpuState> reported;
    private final Deque<Instance> idle = new ArrayDeque<>();
    private boolean closed;

    QemuSnapshot(Instance instance, Map<Integer, CpuState> reported) {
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
        Instance spare = takeIdle();
        Instance instance = spare == null ? Instance.ableToThaw(state) : spare;
        return new QemuMachine(instance.thaw(state, disk), this::takeBack, reported);
    }

    @Override
    public synchronized void close() {
        closed = true;
        idle.forEach(Instance::close);
        idle.clear();
    }

    private synchronized @Nullable Instance takeIdle() {
        if (closed) {
            throw new IllegalStateException("the snapshot is closed");
        }
        return idle.poll();
    }

    private void takeBack(Instance instance) {
        if (!instance.isReusable() || !keep(instance)) {
            instance.close();
        }
    }

    private synchronized boolean keep(Instance instance) {
        return !closed && idle.offerFirst(instance);
    }
}
