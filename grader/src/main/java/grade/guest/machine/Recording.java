package grade.guest.machine;

import grade.support.Internal;

/** All that the host did to a deterministic machine since its snapshot, which is enough to run it again. */
@Internal
public interface Recording {
    /** A machine at the snapshot, about to do it all again. */
    Playback rewind();

    /** One repetition of the run. */
    interface Playback {
        PhysicalMemory memory();

        /** Whether it got to the recording's end, and stood there as the first run did. */
        boolean play(FlowObserver observer);
    }
}
