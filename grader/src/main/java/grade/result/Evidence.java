package grade.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was seen while a probe failed.
 *
 * @param console the end of the console's output
 * @param calls the last system calls that bear on the probe, one a line
 * @param interleaving the order of two CPUs' steps that made it fail, if one was looked for
 * @param code the lines of the submission that the failure was traced to, best first
 */
public record Evidence(
        String console,
        List<String> calls,
        List<Backtrace> backtraces,
        @Nullable Mapping mapping,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<CpuStep> interleaving,

        @JsonSetter(nulls = Nulls.AS_EMPTY) List<CodePlace> code) {
    public Evidence(String console, List<String> calls, List<Backtrace> backtraces, @Nullable Mapping mapping) {
        this(console, calls, backtraces, mapping, List.of(), List.of());
    }
}
