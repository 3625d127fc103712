package grade.diagnosis.trace;

import grade.guest.RecordedRun;
import grade.guest.SystemFiles;
import grade.guest.machine.PhysicalMemory;
import grade.guest.machine.Recording;
import grade.support.Internal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a replay showed: its steps and system calls in order, and who wrote the memory that it ended with. */
@Internal
public final class FlowTrace {
    public final List<Step> steps;
    public final List<TracedCall> calls;
    public final Binary kernel;

    /** Whether the replay reached the moment of the failure. */
    public final boolean complete;

    private final PhysicalMemory memory;
    private final MemoryWriters writers;

    private FlowTrace(FlowRecorder recorder, PhysicalMemory memory, boolean complete) {
        steps = recorder.steps;
        calls = recorder.calls.all;
        kernel = recorder.kernel;
        writers = recorder.writers;
        this.memory = memory;
        this.complete = complete;
    }

    /** Programs are always traced; the kernel, which takes far more steps, only if asked. */
    public static FlowTrace of(RecordedRun run, SystemFiles submission, boolean intoKernel) {
        Recording.Playback playback = run.recording().rewind();
        FlowRecorder recorder = new FlowRecorder(run, submission, playback.memory(), intoKernel);
        boolean complete = playback.play(recorder) && !recorder.isFull();
        recorder.kernel.markHelpers();
        return new FlowTrace(recorder, playback.memory(), complete);
    }

    /** The step that wrote the word which is at a physical address now. */
    public @Nullable Step writerOf(int address) {
        return writers.writerOf(address, 4, memory.readInt(address));
    }

    public Optional<TracedCall> lastCall(Predicate<TracedCall> wanted) {
        return last(calls, wanted);
    }

    public static <T> Optional<T> last(List<T> list, Predicate<T> wanted) {
        for (int i = list.size() - 1; i >= 0; i--) {
            if (wanted.test(list.get(i))) {
                return Optional.of(list.get(i));
            }
        }
        return Optional.empty();
    }
}
