package grade.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was seen while a probe failed.
 *
 * @param console the end of the console's output
 * @param calls the last system calls that bear on the probe, one a line
 */
public record Evidence(
        String console,
        List<String> calls,
        List<Backtrace> backtraces,
        @Nullable Mapping mapping) {}
