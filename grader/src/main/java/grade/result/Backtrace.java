package grade.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chain of calls, innermost first.
 *
 * @param title what happened there: "Kernel panic", "First freed by"
 */
public record Backtrace(String title, List<Frame> frames) {
    /**
     * One call.
     *
     * @param address in hexadecimal
     * @param location {@code file:line}, where the build has it
     */
    public record Frame(
            String function, String address, @Nullable String location) {}
}
