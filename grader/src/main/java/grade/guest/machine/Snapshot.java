package grade.guest.machine;

import java.util.List;

/** A frozen machine, from which any number of independent copies start, from any thread. */
public interface Snapshot extends AutoCloseable {
    /** A fresh copy, whose data disk has these changes. They must be to sectors that the guest has not touched yet. */
    Machine resume(List<DiskWrite> changes);

    @Override
    void close();
}
