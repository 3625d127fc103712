package grade.probe;

import grade.build.BuiltSystem;
import grade.guest.machine.Emulator;
import grade.source.SubmissionSources;
import java.util.List;
import java.util.function.Consumer;

/** Boots built systems and runs the rubric's probes on them. Safe to share between threads. */
public interface Examiner {
    /**
     * Whatever the guest does is a verdict. Throws {@link grade.guest.machine.EmulatorException} when the emulator fails
     * or lacks something, and {@link grade.support.GraderException} for any other failure of ours.
     */
    Examination examine(Request request);

    /**
     * What to examine.
     *
     * @param only the probes to run, with their prerequisites; empty for all
     * @param replay the command that grades this submission again, to which {@code --only <probe>} can be added
     * @param progress told each probe's id as it starts
     * @param sources where to find the lines that failures are traced to
     */
    record Request(
            BuiltSystem system,
            Emulator emulator,
            long seed,
            List<String> only,
            String replay,
            Consumer<String> progress,
            SubmissionSources sources) {
        public Request(
                BuiltSystem system,
                Emulator emulator,
                long seed,
                List<String> only,
                String replay,
                Consumer<String> progress) {
            this(system, emulator, seed, only, replay, progress, SubmissionSources.NONE);
        }
    }
}
