package grade.probe;

import grade.support.Internal;
import java.util.List;
import java.util.function.Consumer;

/** A listener to progress who waits for certain probes. They run first, which changes no verdict. */
@Internal
public interface RetryListener extends Consumer<String> {
    /** The ids of the probes to run first. */
    List<String> retried();

    /** Told of each probe that passes, as soon as it has, on any thread. */
    void passed(String probe);
}
